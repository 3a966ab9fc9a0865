import { isDescriptor } from '../engine/descriptor.js';
import type { RuleItem } from '../validator/descriptor.js';
import type { RulePlanner } from './planner.js';

/** Plans every field that has more than descriptors, so that a misspelt rule throws when the schema is made. */
export function checkRules(planner: RulePlanner, rules: object, prefix = '', seen?: Set<unknown>): void {
  for (const key in rules) {
    const field = rules[key as keyof object] as unknown;
    let planned = false;
    const list = (Array.isArray(field) ? field : [field]) as (RuleItem | undefined)[];
    for (let index = 0; index < list.length; index++) {
      const rule = list[index];
      if (rule == null) continue;
      if (!planned && !isDescriptor(rule)) planned = plan(planner, field, prefix + key, !!prefix);
      const { fields, defaultField } = rule;
      if ((fields || defaultField) && !(seen ??= new Set()).has(rule)) {
        checkRules(planner, { '*': defaultField, ...fields }, `${prefix}${key}.`, seen.add(rule));
      }
    }
  }
}

function plan(planner: RulePlanner, field: unknown, name: string, nested: boolean): true {
  try {
    planner.steps(field, name, nested);
    return true;
  } catch (error) {
    // Ant Design makes its schema outside its `try`, and reads whatever that throws as its own list of failed rules.
    // If it finds no list there, it reports the form valid.
    const failed = [{ rule: {}, errors: [(error as Error).message] }];
    throw Object.defineProperties(error as Error, {
      forEach: { value: failed.forEach.bind(failed) },
      filter: { value: failed.filter.bind(failed) },
    });
  }
}
