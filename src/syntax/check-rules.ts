import { isContainer, isOpaque, isPlainObject } from '../rule/property.js';
import type { Node } from '../tree/node.js';
import type { RuleItem } from '../validator/descriptor.js';
import { mayNest } from '../validator/nested-rules.js';
import type { SchemaOptions } from '../validator/options.js';
import { isDescriptor } from '../validator/read-descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import { lower } from './lower.js';
import { rootSite } from './site.js';
import { warnOfMistakes } from './warn.js';

declare const process: { env: { NODE_ENV?: string } };

/** Gives `rules`, unless they are something whose members are no fields. The real fields would then go unchecked. */
export function checkByName<Rules extends Record<string, unknown>>(rules: Rules): Rules {
  if (!isContainer(rules)) return rules;
  if (rules['~rule'] || rules['~standard']) {
    throw new SchemaError('Give rules by field name. A schema, a combinator or a builder is the rule of one field');
  }
  if (isOpaque(rules)) throw new SchemaError('Give rules by field name in an object, and not in a promise or a Map');
  return rules;
}

/** Throws for a misspelt rule when the schema is made, and in development warns of what is likely a mistake. */
export function checkRules(options: SchemaOptions, rules: Record<string, unknown>): void {
  if (!lowerAll(options, rules)) return;
  try {
    // Bundlers replace this very text, and then drop the call. A page with no bundler has no `process`.
    if (process.env.NODE_ENV !== 'production') warnOfMistakes(options, rules);
  } catch {
    // Whatever else is wrong with the rules is reported when they are used.
  }
}

/** Whether a node has rules of a kind that is warned of. A form makes a schema for each key press, and most have none. */
function mayBeMistaken({ calls, steps, keys }: Node): boolean {
  return !!keys || steps.length > 0 || calls.some(({ name, origin }) => origin || name.endsWith('regex'));
}

/** Lowers every field that has more than descriptors. Says whether one is worth a closer look. */
function lowerAll(options: SchemaOptions, rules: object, prefix = '', seen?: Set<unknown>): boolean {
  let isSuspect = false;
  for (const key in rules) {
    const field = rules[key as keyof object] as unknown;
    let node: Node | undefined;
    const list = (Array.isArray(field) ? field : [field]) as (RuleItem | undefined)[];
    for (let index = 0; index < list.length; index++) {
      const rule = list[index];
      if (rule == null) continue;
      if (!node && !isDescriptor(rule)) node = lowerField(options, field, prefix + key, !!prefix);
      const { fields, defaultField } = rule;
      isSuspect ||= !node && mayNest(rule);
      // In nested rules, `fields` is a field like any other.
      if (fields && !isPlainObject(fields) && mayNest(rule)) continue;
      if ((fields || defaultField) && !(seen ??= new Set()).has(rule)) {
        if (lowerAll(options, { '*': defaultField, ...fields }, `${prefix}${key}.`, seen.add(rule))) isSuspect = true;
      }
    }
    isSuspect ||= !!node && mayBeMistaken(node);
  }
  return isSuspect;
}

function lowerField(options: SchemaOptions, field: unknown, name: string, nested: boolean): Node {
  try {
    return lower(field, rootSite(options, name), nested);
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
