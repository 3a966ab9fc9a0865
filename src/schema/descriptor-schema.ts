import {
  mergeLayers,
  mergeOnUse,
  type InternalValidateMessages,
  type Layers,
  type ValidateMessages,
} from '../messages/table.js';
import { hasOwn, setOwn } from '../rule/property.js';
import { isFunction, isObject } from '../rule/type.js';
import type {
  BuiltInType,
  ExecuteValidator,
  InternalRuleItem,
  RuleItem,
  Rules,
  RuleType,
  SyncErrorType,
  ValidateCallback,
  ValidateOption,
  Value,
  Values,
} from '../validator/descriptor.js';
import { readDescriptor, type TypeSource } from '../validator/read-descriptor.js';
import { registry } from '../validator/registry.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Outcome, Root } from '../validator/walk/model.js';
import { rootPlace } from '../validator/walk/place.js';
import { asFormError, deliver, deliverValid } from './deliver.js';
import { warning } from './warning.js';

/** A `validator` or an `ExecuteValidator`, as one signature, so that an inline function's parameters get types. */
type TypeCheck = (
  rule: InternalRuleItem,
  value: Value,
  callback: (error?: SyncErrorType | SyncErrorType[]) => void,
  source: Values,
  options: ValidateOption,
) => unknown;

/** What a schema keeps of its messages. */
export interface MessageCache {
  /** The merged table, and the configured one under it. Once it has been used, edits to it count. */
  table?: { merged: InternalValidateMessages; configured: object | undefined; used: boolean };
}

const noOptions: ValidateOption = {};

/** async-validator's API, which both `rulewright` and `rulewright/lite` have. */
export abstract class DescriptorSchema {
  /** Receives the messages of each rule that fails. Assign your own to silence or redirect them. */
  static warning: (type: string, errors: SyncErrorType[]) => void = warning;

  /** The default messages. Editing them changes every schema's. */
  static messages: InternalValidateMessages = registry.messages;

  /** The validator of each type. Replacing one takes effect at the next `validate`. */
  static validators = registry.editable as Record<BuiltInType | 'required', ExecuteValidator> &
    Record<string, ExecuteValidator>;

  /** Adds a descriptor type, or replaces one. */
  static register(type: string, validator: TypeCheck): void {
    if (!isFunction(validator)) {
      throw new SchemaError('Cannot register a validator by type, validator is not a function');
    }
    setOwn(registry.editable, type, validator);
  }

  /** Each field's rules, as a list. */
  rules!: Record<string, RuleItem[]>;

  /** @internal The table given to `messages`. */
  _overlay: ValidateMessages | undefined;
  /** @internal What the schema has worked out. It is behind a function, which freezing and Vue's `readonly` leave alone. */
  _cache: () => MessageCache;

  constructor(descriptor: Rules) {
    const cache = {};
    this._cache = () => cache;
    this._overlay = undefined;
    this.define(descriptor);
  }

  /** Replaces the schema's rules. */
  define(rules: Rules): void {
    if (!rules) throw new SchemaError('Cannot configure a schema with no rules');
    if (!isObject(rules as unknown)) throw new SchemaError('Rules must be an object');
    this.rules = {};
    for (const name of Object.keys(rules)) {
      const rule = rules[name];
      setOwn(this.rules, name, Array.isArray(rule) ? rule : [rule]);
    }
  }

  /** Gives the schema's messages, after merging `messages` over the defaults if it is given. */
  messages(messages?: ValidateMessages): InternalValidateMessages {
    const configured = registry.config.messages;
    const cache = this._cache();
    if (messages) this._overlay = messages;
    if (messages || !cache.table || cache.table.configured !== configured) {
      const layers = this._layers();
      // Ant Design gives its whole table at every key press, and never reads the result.
      const merged = messages ? mergeOnUse(layers, () => (table.used = true)) : mergeLayers(layers);
      const table = { merged, configured, used: !messages };
      cache.table = table;
    }
    return cache.table.merged;
  }

  /** Checks `source`. Resolves to its values after any transform, or rejects with `errors` and `fields`. */
  validate(source: Values, options?: ValidateOption, callback?: ValidateCallback): Promise<Values>;
  /** Checks `source`, and calls back: at once, if no validator has to be waited for. */
  validate(source: Values, callback: ValidateCallback): Promise<Values>;
  /** Checks `source`. Resolves to its values after any transform, or rejects with `errors` and `fields`. */
  validate(source: Values): Promise<Values>;
  validate(source: Values, options?: ValidateOption | ValidateCallback, callback?: ValidateCallback): Promise<Values> {
    if (typeof options === 'function') {
      callback = options;
      options = undefined;
    }
    options ??= noOptions;
    source ??= {};
    if (this._passesUnplanned?.(source, options)) return deliverValid(source, callback);
    const place = rootPlace(this, options, source);
    let outcome: Outcome;
    try {
      outcome = this._start(place);
    } catch (error) {
      place.context.run.over = true;
      throw asFormError(error);
    }
    return outcome ? deliver(outcome, place, callback) : deliverValid(place.output as Values, callback);
  }

  /** The type that a descriptor is checked as. */
  getType(rule: InternalRuleItem): RuleType {
    return readDescriptor(this._types(), rule, '', true).type as RuleType;
  }

  /** The function that checks a descriptor. */
  getValidationMethod(rule: InternalRuleItem): NonNullable<InternalRuleItem['validator']> {
    return readDescriptor(this._types(), rule, '', false).validator!;
  }

  /** @internal Whether the source is known to pass without a plan. */
  _passesUnplanned?(source: Values, options: ValidateOption): boolean;

  /** @internal The tables that make up the schema's messages. */
  _layers(): Layers {
    return [registry.messages, registry.config.messages, this._overlay];
  }

  /** @internal The tables to look a message up in. */
  _tables(): Layers {
    const { table } = this._cache();
    return table?.used && table.configured === registry.config.messages
      ? [registry.messages, table.merged]
      : this._layers();
  }

  /** @internal */
  abstract _types(): TypeSource;

  /** @internal Plans the rules, and walks them from the root. */
  abstract _start(place: Root): Outcome;
}

/** The fields that the option `keys` picks. Going through an object puts them in async-validator's order. */
export function pickKeys(rules: object, keys: string[] | undefined): string[] {
  return Object.keys(keys ? Object.fromEntries(keys.filter((key) => hasOwn(rules, key)).map((key) => [key])) : rules);
}
