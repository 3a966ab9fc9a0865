import type { CustomTypes } from '../validator/descriptor.js';

/** Declare the names given to `defineRule` here. The value is the type that passes, or `unknown`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomRules {}

export type TypeName = 'string' | 'number' | 'integer' | 'numeric' | 'boolean' | 'array' | 'object' | 'date' | 'file';

/** The rules that make a field with no type rule a string. */
// prettier-ignore
export type TextName =
  | 'alpha' | 'alpha_num' | 'alpha_dash' | 'ascii' | 'lowercase' | 'uppercase' | 'starts_with' | 'ends_with'
  | 'regex' | 'not_regex' | 'password' | 'email' | 'email_domain' | 'not_email_domain' | 'url' | 'hostname'
  | 'ip' | 'ipv4' | 'ipv6' | 'mac_address' | 'uuid' | 'ulid' | 'hex_color' | 'json' | 'base64' | 'slug' | 'tel'
  | 'iban' | 'timezone' | 'datetime' | 'date_format';

/** The rules that make a field with no type rule a file. */
export type FileName = 'mimetypes' | 'extensions';

export type TextModifierName = 'trim' | 'to_lower' | 'to_upper';

/** The rules that refuse an absent value, `null` and `''`. */
export type RequiringName = 'required' | 'accepted' | 'declined';

/** Every built-in rule. A test holds it equal to `ruleNames`. */
// prettier-ignore
export type BuiltInName =
  | TypeName | TextName | FileName | TextModifierName | RequiringName
  | 'nullable' | 'sometimes' | 'filled' | 'present' | 'prohibited' | 'bail' | 'coerce' | 'default'
  | 'required_if' | 'required_unless' | 'required_with' | 'required_with_all' | 'required_without'
  | 'required_without_all' | 'prohibited_if' | 'prohibited_unless'
  | 'min' | 'max' | 'size' | 'length' | 'between' | 'gt' | 'gte' | 'lt' | 'lte' | 'multiple_of' | 'decimal'
  | 'digits' | 'digits_between' | 'contains' | 'in' | 'not_in' | 'same' | 'different' | 'confirmed' | 'distinct'
  | 'after' | 'after_or_equal' | 'before' | 'before_or_equal';

export type RuleName = BuiltInName | keyof CustomRules | keyof CustomTypes;
