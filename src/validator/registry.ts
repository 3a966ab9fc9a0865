import { newMessages } from '../messages/defaults.js';
import type { InternalValidateMessages } from '../messages/table.js';
import { hasOwn } from '../rule/property.js';
import { check, describeFault } from './check.js';
import type { ExecuteValidator, Rules, ValidateCallback, ValidateOption, Values } from './descriptor.js';
import type { SchemaOptions } from './options.js';
import { typeValidators } from './types.js';

/** Made of public members only, since the two entries may come from different versions of the package. */
export type HandOver = (
  lite: { rules: Rules; messages(): InternalValidateMessages },
  source: Values,
  options: ValidateOption,
  callback: ValidateCallback,
) => void;

interface Registry {
  validators: Record<string, ExecuteValidator>;
  /** `validators` as users get it: an edit renews `config`. */
  editable: Registry['validators'];
  /** The type of each built-in validator. The engine runs their checks without the five arguments. */
  builtIns: Map<ExecuteValidator, string>;
  messages: InternalValidateMessages;
  /** Replaced, never edited, whenever anything global changes, so that its identity dates a cache. */
  config: SchemaOptions;
  /** What makes the node of each rule given to `defineRule`. */
  rules?: Map<string, unknown>;
  /** The main entry's `validate`, while `config` has an option that `rulewright/lite` cannot follow. */
  handOver?: HandOver;
}

function callable(type: string): ExecuteValidator {
  return (rule, value, callback, source, options) => {
    const faults = check(typeValidators[type], { ...rule, type }, value, hasOwn(source ?? {}, rule.field!)) ?? [];
    callback(faults.map((fault) => describeFault(fault, rule.fullField, [registry.messages, options?.messages])));
  };
}

function newRegistry(): Registry {
  const builtIns = new Map<ExecuteValidator, string>();
  const validators: Registry['validators'] = {};
  for (const type of Object.keys(typeValidators)) builtIns.set((validators[type] = callable(type)), type);
  const editable = new Proxy(validators, {
    defineProperty: (...args) => (renewConfig(), Reflect.defineProperty(...args)),
    deleteProperty: (...args) => (renewConfig(), Reflect.deleteProperty(...args)),
  });
  return { validators, editable, builtIns, messages: newMessages(), config: {} };
}

/** Global on purpose: under `overrides`, an application and its form library each install their own copy of us. */
export const registry: Registry = ((globalThis as Record<symbol, Registry | undefined>)[Symbol.for('rulewright')] ??=
  newRegistry());

/** Outdates every plan that was kept. */
export function renewConfig(): void {
  registry.config = { ...registry.config };
}

let stock: [config: object, answer: boolean] | undefined;

/** Whether no built-in validator has been replaced or removed. */
export function hasStockValidators(): boolean {
  const { config, builtIns, validators } = registry;
  if (stock?.[0] !== config)
    stock = [config, [...builtIns].every(([validator, type]) => validators[type] === validator)];
  return stock[1];
}
