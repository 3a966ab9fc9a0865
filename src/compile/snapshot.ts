import { isDescriptor } from '../validator/read-descriptor.js';
import { isContainer } from '../rule/property.js';

/** A copy of rules that later edits do not reach. Functions, messages and other schemas stay as they are. */
export function snapshotRules<Rules extends object>(rules: Rules, copies = new Map<unknown, unknown>()): Rules {
  const copy = (rule: unknown): unknown => {
    if (Array.isArray(rule)) return rule.map(copy);
    if (!isContainer(rule) || !(isDescriptor(rule) || typeof rule.rule === 'string')) return rule;
    if (copies.has(rule)) return copies.get(rule);
    const own = { ...rule };
    copies.set(rule, own);
    if (isContainer(own.fields)) own.fields = snapshotRules(own.fields, copies);
    if (own.defaultField) own.defaultField = copy(own.defaultField);
    if (Array.isArray(own.enum)) own.enum = [...own.enum];
    if (isContainer(own.options)) own.options = { ...own.options };
    // A class's `transform` is a method, which a copy of its own keys lacks.
    if (rule.transform) own.transform = rule.transform;
    return own;
  };
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, copy(rule)])) as Rules;
}
