// `Rule::when` may add `nullable`, `integer` or `exclude`, so no rule beside it is sure to mean what it says. Such rules
// are skipped, or the browser would refuse what the server takes.
import type { Pattern } from '../../rule/path.js';
import { descendantsOf, isFlag, type Field } from './fields.js';
import type { Rule } from './rules/definition.js';

/** `Rule::when`, `unless`, `forEach`, `excludeIf` and `excludeUnless`. Any other rule object can only add a failure. */
const DECIDING = /^Illuminate\\Validation\\(?:ConditionalRules|NestedRules|Rules\\Exclude(?:If|Unless))$/;

const decides = ({ call }: Rule): boolean => DECIDING.test(call.name);

/** Whether one path may lead to the other, or be the same. */
const overlaps = (first: Pattern, second: Pattern): boolean =>
  first.every((key, depth) => key === null || (second[depth] ?? key) === key);

/** A skipped rule keeps its name and type, by which a form still turns a picker's value into text. */
function skip(field: Field, isMeant: (rule: Rule) => boolean): void {
  const skipped = (rule: Rule): Rule =>
    isMeant(rule) ? { call: rule.call, implies: rule.implies, isSkipped: true, passes: () => true } : rule;
  field.listings = field.listings.map((listing) => ({ ...listing, rules: listing.rules.map(skipped) }));
  field.rules = field.listings.flatMap(({ rules }) => rules);
}

/** Skips the rules of each field that a rule object decides, those of its keys, and those that read it. */
export function skipUnsettled(fields: readonly Field[]): void {
  // A Set's loop also visits what is added during it.
  const unsettled = new Set(fields.filter(({ rules }) => rules.some(decides)));
  for (const field of unsettled) {
    for (const it of [field, ...descendantsOf(field)]) {
      it.isUnsettled = true;
      skip(it, (rule) => !decides(rule) && !isFlag(rule));
    }
    const readsIt = ({ reads }: Rule): boolean => !!reads?.some(({ pattern }) => overlaps(pattern, field.pattern));
    for (const reader of fields.filter(({ rules }) => rules.some(readsIt))) {
      if (reader.rules.some((rule) => rule.excludes && readsIt(rule))) unsettled.add(reader);
      skip(reader, readsIt);
    }
  }
}
