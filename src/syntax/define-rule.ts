import { customStep } from '../engine/functions.js';
import type { Template } from '../messages/table.js';
import { isFunction, isString } from '../rule/type.js';
import { newNode } from '../tree/node.js';
import type { Value } from '../validator/descriptor.js';
import { registry, renewConfig } from '../validator/registry.js';
import type { RuleContext } from '../validator/rule-context.js';
import { SchemaError } from '../validator/schema-error.js';
import { lower } from './lower.js';
import { parseCalls, type Defined } from './own-names.js';
import { MOST_RULES } from './rule-string.js';
import { rootSite } from './site.js';

/** A rule of your own. */
export interface RuleDefinition {
  /** Passes on `true`, and on nothing else. It is not called for an absent, `null` or empty value. */
  test(value: Value, args: string[], context: RuleContext): boolean | PromiseLike<boolean>;
  /** A template: `{field}` and `{args}`, or `%s` for the field and then for each argument. */
  message?: Template;
}

/**
 * Adds a rule for rule strings: a test of your own, or a name for other rules, such as `'string|digits:5'`. It takes
 * the place of a built-in rule of the same name. Declare the name in `CustomRules`, so that TypeScript knows it too.
 */
export function defineRule(name: string, definition: RuleDefinition | string): void {
  if (!/^[a-z_][-\w.]*$/i.test(name)) {
    throw new SchemaError(`Cannot define rule "${name}": choose a name of letters, digits and _`);
  }
  const defined = isString(definition) ? madeOfRules(name, definition) : madeOfTest(name, definition);
  (registry.rules ??= new Map()).set(name, defined);
  renewConfig();
}

/** The names in it are looked up now, so it can never hold itself. */
function madeOfRules(name: string, text: string): Defined {
  const calls = parseCalls(text, name, registry.config);
  if (!calls.length || calls.length > MOST_RULES)
    throw new SchemaError(`Cannot define rule "${name}": give it from 1 to ${MOST_RULES} rules`);
  const node = lower(text, { ...rootSite(registry.config), name });
  return Object.assign(() => node, { calls });
}

function madeOfTest(name: string, definition: RuleDefinition): Defined {
  if (!isFunction(definition?.test)) throw new SchemaError(`Cannot define rule "${name}": test must be a function`);
  return ({ name, args, message }, origin) => {
    const step = customStep(
      { code: name, source: definition, args, message, origin },
      (value, context) => definition.test(value, [...args], context),
      (passed) =>
        passed === true
          ? undefined
          : { code: name, fault: ['rules', name, ...args], params: { args }, own: definition },
    );
    return newNode({ steps: [step] });
  };
}
