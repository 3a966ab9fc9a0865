import { asDescriptor, isDescriptor, nestedRules } from '../read-descriptor.js';
import { SchemaError } from '../schema-error.js';
import { DescriptorStep } from './descriptor-step.js';
import type { Level, Step, StepPlanner } from './model.js';

// Descriptors under `validate` become steps with no tree in between, since a form plans them at every key press.

function planField(planner: StepPlanner, rule: unknown, name: string, nested: boolean): Step[] {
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
export function planLevel(planner: StepPlanner, rules: Record<string, unknown>, keys: string[]): Level {
  const fields: Step[][] = new Array(keys.length);
  for (let index = 0; index < keys.length; index++)
    fields[index] = planField(planner, rules[keys[index]], keys[index], false);
  return newLevel(keys, fields);
}

function newLevel(keys: string[], fields: Step[][], rest?: Step[]): Level {
  return { keys, fields, rest, transforms: fields.some(hasTransform) || (!!rest && hasTransform(rest)) };
}

function hasTransform(steps: Step[]): boolean {
  for (const step of steps) if (step.transform) return true;
  return false;
}

export const descriptorPlanner: StepPlanner = {
  descriptor(rule, name, nested) {
    return new DescriptorStep(this, rule, name, nested);
  },
  below(rule, name) {
    return newLevel(...nestedRules(rule, (inner, key) => planField(this, inner, `${name}.${key ?? '*'}`, true)));
  },
};
