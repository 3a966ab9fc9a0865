/* eslint-disable @typescript-eslint/no-explicit-any -- async-validator's public types have `any` here */
import type { ValidateMessages } from '../messages/table.js';

// A project may have neither the DOM's types nor Node's. Where it has one of them, this merges with the real thing.
declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
}

/** Add your own descriptor types here, by declaration merging: the key is the name, the value is what passes. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomTypes {}

/** Declare what the option `meta` holds here, by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomMeta {}

/** What a call hands to your own rules: `CustomMeta` once that is declared, and until then anything. */
export type Meta = keyof CustomMeta extends never ? any : CustomMeta;

export type BuiltInType =
  | 'string'
  | 'number'
  | 'boolean'
  | 'method'
  | 'regexp'
  | 'integer'
  | 'float'
  | 'array'
  | 'object'
  | 'enum'
  | 'date'
  | 'url'
  | 'hex'
  | 'email'
  | 'tel'
  | 'pattern'
  | 'any';

/** What a descriptor's `type` may be. */
export type RuleType = BuiltInType | Extract<keyof CustomTypes, string>;

/** A value under validation. */
export type Value = any;

/** An object under validation. */
export type Values = Record<string, Value>;

/** Bounds on waiting for asynchronous validators. `rulewright/lite` has no code for them. */
export interface AsyncOptions {
  /** Stops the validation when it aborts. */
  signal?: AbortSignal;
  /** Milliseconds after which a validator that is still pending fails its field. */
  timeout?: number;
  /** How many validators may be pending at once. */
  concurrency?: number;
}

/** The options of one `validate` call. Keys of your own reach your validators. */
export interface ValidateOption extends AsyncOptions {
  /** Do not pass failures to `Schema.warning`. */
  suppressWarning?: boolean;
  /** Do not log what a validator throws. It still fails the field. */
  suppressValidatorError?: boolean;
  /** Stop at the first rule that fails. */
  first?: boolean;
  /** Stop each field, or each of the named fields, at its first rule that fails. */
  firstFields?: boolean | string[];
  /** Messages for this call. */
  messages?: Partial<ValidateMessages>;
  /** The zone in which rule strings read dates in this call. */
  timeZone?: string;
  /** For your own rules, which find it in their context or their options. */
  meta?: Meta;
  /** Check only these top-level fields. */
  keys?: string[];
  /** Builds the error for a required object or array that has nested rules and is missing. */
  error?: (rule: InternalRuleItem, message: string) => ValidateError;
}

/** One failure, as a validator reports it. */
export type SyncErrorType = Error | string;

/** What a `validator` may return. */
export type SyncValidateResult = boolean | SyncErrorType | SyncErrorType[];

/** What a `validator` or an `asyncValidator` may return. */
export type ValidateResult = void | Promise<void> | SyncValidateResult;

type Validator<Result> = (
  rule: InternalRuleItem,
  value: Value,
  callback: (error?: string | Error) => void,
  source: Values,
  options: ValidateOption,
) => Result;

/** A descriptor: one rule for one field. */
export interface RuleItem {
  /** A rule string, such as `'required|email'`. With it, no type is assumed. Not in `rulewright/lite`. */
  rule?: string;
  /** The value's type; `'string'` when left out. */
  type?: RuleType;
  /** The value must be there and not be empty. */
  required?: boolean;
  /** Text must match this. */
  pattern?: RegExp | string;
  /** The least value of a number, or length of a text or an array. */
  min?: number;
  /** The greatest value of a number, or length of a text or an array. */
  max?: number;
  /** The exact value of a number, or length of a text or an array. */
  len?: number;
  /** The values allowed under `type: 'enum'`. */
  enum?: Array<string | number | boolean | null | undefined>;
  /** Refuse text that is all white space. */
  whitespace?: boolean;
  /** Rules for the named keys of an object or an array. */
  fields?: Record<string, Rule>;
  /** The options for `fields` and `defaultField`, in place of the call's. */
  options?: ValidateOption;
  /** The rule for every key that `fields` does not name. */
  defaultField?: Rule;
  /** Changes the value before it is checked. The result holds the new value; the source is untouched. */
  transform?: (value: Value) => Value;
  /** Replaces this rule's messages. */
  message?: string | ((a?: string) => string) | null;
  /** Your own check, answered through a promise or the callback. */
  asyncValidator?: Validator<void | Promise<void>>;
  /** Your own check, answered through its result or the callback. */
  validator?: Validator<SyncValidateResult | void>;
}

/** The descriptors of one field. */
export type Rule = RuleItem | RuleItem[];

/** Descriptors by field name. */
export type Rules = Record<string, Rule>;

/** The copy of a descriptor that a validator receives. */
export interface InternalRuleItem extends Omit<RuleItem, 'validator'> {
  field?: string;
  fullField?: string;
  fullFields?: string[];
  validator?: RuleItem['validator'] | ExecuteValidator;
}

/** A check that adds its messages to `errors`. */
export type ExecuteRule = (
  rule: InternalRuleItem,
  value: Value,
  source: Values,
  errors: string[],
  options: ValidateOption,
  type?: string,
) => void;

/** The validator of a type, as `Schema.validators` holds it. */
export type ExecuteValidator = (
  rule: InternalRuleItem,
  value: Value,
  callback: (error?: string[]) => void,
  source: Values,
  options: ValidateOption,
) => void;

/** One error from `validate`. */
export interface ValidateError {
  message?: string;
  fieldValue?: Value;
  field?: string;
}

/** Errors by field path. */
export type ValidateFieldsError = Record<string, ValidateError[]>;

/** Receives the errors and the errors by field, or `null` and the values. */
export type ValidateCallback = (errors: ValidateError[] | null, fields: ValidateFieldsError | Values) => void;

/** A rule with the value that it checks. */
export interface RuleValuePackage {
  rule: InternalRuleItem;
  value: Value;
  source: Values;
  field: string;
}
