import { ruleMessages } from '../messages/rule-messages.js';
import { ruleNames } from '../rule/named/catalog.js';
import { withMessage } from '../engine/answer.js';
import { consult } from '../engine/consult.js';
import type { RuleCall } from '../engine/field-step.js';
import { locate, rootOf, valueAt } from '../engine/lookup.js';
import type { Place, Step } from '../engine/model.js';
import { nameOf, pathOf } from '../engine/place.js';
import { SchemaError } from '../validator/schema-error.js';
import { refuse } from '../engine/wording.js';
import type { Template } from '../messages/table.js';
import { parsePath } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import { isFunction } from '../rule/type.js';
import type { Value, Values } from '../validator/descriptor.js';
import { registry, renewConfig } from '../validator/registry.js';

/** Where a value stands, for a rule of your own. */
export interface RuleContext {
  /** The dotted path of the field. */
  field: string;
  /** Its keys, with numbers for indices. */
  path: (string | number)[];
  /** The object or array that holds the value, as it was given. */
  parent: Values;
  /** The schema's input, as it was given. */
  root: Values;
  /** The call's `signal`, to hand on to `fetch`. */
  signal: AbortSignal | undefined;
  /** The value of another field, after its modifiers. Each `*` in the name takes the current index. */
  get(name: string): Value;
}

/** A rule of your own. */
export interface RuleDefinition {
  /** Passes on `true`, and on nothing else. It is not called for an absent, `null` or empty value. */
  test(value: Value, args: string[], context: RuleContext): boolean | PromiseLike<boolean>;
  /** A template whose first `%s` is the field, and whose others are the rule's arguments. */
  message?: Template;
}

/** Adds a rule for rule strings. Declare its name in `CustomRules`, so that TypeScript knows it too. */
export function defineRule(name: string, definition: RuleDefinition): void {
  if (!/^[a-z_][-\w.]*$/i.test(name) || ruleNames.includes(name) || hasOwn(ruleMessages, name)) {
    throw new SchemaError(`Cannot define rule "${name}": choose a name of letters, digits and _ that is not built in`);
  }
  if (!isFunction(definition?.test)) throw new SchemaError(`Cannot define rule "${name}": test must be a function`);
  (registry.rules ??= new Map()).set(name, (call: RuleCall) => customStep(call, definition));
  renewConfig();
}

export function contextOf(place: Place): RuleContext {
  return {
    field: nameOf(place),
    path: pathOf(place),
    parent: place.holder,
    root: rootOf(place) as Values,
    signal: place.context.run.signal,
    get: (name) => valueAt(place, locate(place, parsePath(name))),
  };
}

function customStep({ name, args, message }: RuleCall, definition: RuleDefinition): Step {
  return {
    run: (place) =>
      consult(
        place,
        name,
        () => definition.test(place.value, [...args], contextOf(place)),
        (passed) => {
          if (passed === true) return;
          const failure = refuse(place, name, ['rules', name, ...args], { args }, definition.message);
          return withMessage(message, failure, place);
        },
      ),
  };
}
