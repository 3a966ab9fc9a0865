import { isDescriptor } from '../validator/read-descriptor.js';
import type { RuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { RuleLowerer } from './lower.js';

/** Lowers every field that has more than descriptors, so that a misspelt rule throws when the schema is made. */
export function checkRules(options: SchemaOptions, rules: object, prefix = '', seen?: Set<unknown>): void {
  for (const key in rules) {
    const field = rules[key as keyof object] as unknown;
    let lowered = false;
    const list = (Array.isArray(field) ? field : [field]) as (RuleItem | undefined)[];
    for (let index = 0; index < list.length; index++) {
      const rule = list[index];
      if (rule == null) continue;
      if (!lowered && !isDescriptor(rule)) lowered = lower(options, field, prefix + key, !!prefix);
      const { fields, defaultField } = rule;
      if ((fields || defaultField) && !(seen ??= new Set()).has(rule)) {
        checkRules(options, { '*': defaultField, ...fields }, `${prefix}${key}.`, seen.add(rule));
      }
    }
  }
}

function lower(options: SchemaOptions, field: unknown, name: string, nested: boolean): true {
  try {
    new RuleLowerer(options).nodes(field, name, nested);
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
