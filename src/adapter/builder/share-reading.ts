import type { FieldStep, RuleCall } from '../../engine/field-step.js';
import { definitions, ruleNames } from '../../rule/named/catalog.js';
import { textModifiers } from '../../rule/named/modifier.js';
import { presenceRules } from '../../rule/named/presence.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn } from '../../rule/property.js';

const isType = ({ name }: RuleCall): boolean => hasOwn(typeTests, name);

const isModifier = ({ name }: RuleCall): boolean =>
  hasOwn(textModifiers, name) || name === 'coerce' || name === 'default';

/** A type, a built-in check other than of presence, or a rule of the user's own. */
const checksValue = (call: RuleCall): boolean =>
  hasOwn(definitions, call.name) ? !hasOwn(presenceRules, call.name) : isType(call) || !ruleNames.includes(call.name);

/**
 * Has the named rules beside a builder read the value as the builder does, with its type and its modifiers. They run
 * before it, so the `max` of `[v.integer().coerce(), 'max:100']` would otherwise count the characters of `'500'`.
 */
export function shareReading(field: FieldStep, calls: RuleCall[]): void {
  const { complete } = field;
  field.complete = () => {
    complete?.();
    const [own, offered] = [field.calls.find(isType), calls.find(isType)];
    // Rules that name another type are about the value as it is given.
    if (!field.calls.some(checksValue) || (own && offered && own.name !== offered.name)) return;
    const isNew = (call: RuleCall): boolean => !field.calls.some(({ name }) => name === call.name);
    field.calls.push(...calls.filter((call) => (isType(call) || isModifier(call)) && isNew(call)));
  };
}
