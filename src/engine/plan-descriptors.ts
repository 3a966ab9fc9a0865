import { isFunction } from '../rule/type.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { DescriptorStep } from './descriptor-step.js';
import { isDescriptor } from './descriptor.js';
import type { Planner, Step } from './model.js';
import { SchemaError } from '../validator/schema-error.js';

/** A function is short for `{ validator }`. */
export function asDescriptor(rule: unknown): InternalRuleItem {
  return (isFunction(rule) ? { validator: rule } : rule) as InternalRuleItem;
}

/** The steps of a field that has descriptors alone, or `undefined` if it has any other kind of rule. */
export function planDescriptors(planner: Planner, rule: unknown, name: string, nested: boolean): Step[] | undefined {
  const rules: unknown[] = Array.isArray(rule) ? rule : [rule];
  const steps: Step[] = new Array(rules.length);
  let count = 0;
  for (const item of rules) {
    if (item == null) continue;
    if (!isDescriptor(item)) return;
    steps[count++] = planner.descriptor(asDescriptor(item), name, nested);
  }
  if (count < rules.length) steps.length = count;
  return steps;
}

/** The planner of `rulewright/lite`. */
export const descriptorPlanner: Planner = {
  steps(rule, name, nested) {
    const steps = planDescriptors(this, rule, name, nested);
    if (!steps) throw new SchemaError(`${name}: rulewright/lite takes descriptors only`, name);
    return steps;
  },
  descriptor(rule, name, nested) {
    return new DescriptorStep(this, rule, name, nested);
  },
};
