import { condition, findMatch, withTrimmed } from './condition.js';
import { need, type Definition, type Family } from './definition.js';

/** Its test says whether the field stays. The engine asks that before any of the field's other rules. */
const excludes =
  (has: boolean): Definition =>
  ([name, ...values], subject) => {
    need(name && values.length, 'a field and one or more values');
    const trigger = condition(name, withTrimmed(values), subject);
    return { presence: true, reads: [trigger.other], test: (_value, around) => !!findMatch(trigger, around) !== has };
  };

export const exclusionRules: Family = {
  exclude_if: excludes(true),
  exclude_unless: excludes(false),
};
