import type { InternalRuleItem } from '../validator/descriptor.js';
import { asDescriptor, isDescriptor, nestedRules, readDescriptor } from '../validator/read-descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import { DescriptorStep } from './descriptor-step.js';
import { newLevel } from './level.js';
import type { Level, Planner, Step } from './model.js';

// Descriptors under `validate` become steps with no tree in between, since a form plans them at every key press.

function planField(planner: Planner, rule: unknown, name: string, nested: boolean): Step[] {
  const rules: unknown[] = Array.isArray(rule) ? rule : [rule];
  const steps: Step[] = new Array(rules.length);
  let count = 0;
  for (const item of rules) {
    if (item == null) continue;
    if (!isDescriptor(item)) throw new SchemaError(`${name}: rulewright/lite takes descriptors only`, name);
    steps[count++] = planner.descriptor(asDescriptor(item), name, nested);
  }
  if (count < rules.length) steps.length = count;
  return steps;
}

/** The level for descriptors by name. */
export function planLevel(planner: Planner, rules: Record<string, unknown>, keys: string[]): Level {
  const fields: Step[][] = new Array(keys.length);
  for (let index = 0; index < keys.length; index++)
    fields[index] = planField(planner, rules[keys[index]], keys[index], false);
  return newLevel(keys, fields);
}

export function planBelow(planner: Planner, rule: InternalRuleItem, name: string): Level {
  return newLevel(...nestedRules(rule, (inner, key) => planField(planner, inner, `${name}.${key}`, true)));
}

/** The planner of `rulewright/lite`. */
export const descriptorPlanner: Planner = {
  descriptor(rule, name, nested) {
    return new DescriptorStep(this, rule, name, readDescriptor(this, rule, name, nested));
  },
  below(rule, name) {
    return planBelow(this, rule, name);
  },
};
