import type { SchemaLike } from './composed.js';
import type { IsOpen } from './rule-string.js';
import type { Misspelt } from './spelling.js';
import type { IfAny } from './values.js';

// `readNesting`, for types.

/** The keys that make a descriptor check something. */
// prettier-ignore
export type Constraint =
  | 'type' | 'required' | 'pattern' | 'min' | 'max' | 'len' | 'enum' | 'whitespace' | 'fields' | 'defaultField'
  | 'transform' | 'validator' | 'asyncValidator';

// prettier-ignore
export type DescriptorKey =
  | Constraint | 'message' | 'options' | 'rule' | 'field' | 'fullField' | 'trigger' | 'validateTrigger' | 'key'
  | 'level' | 'warningOnly' | 'renderMessage';

type Answer = 'yes' | 'no' | 'maybe';

/** Whether an object is rules for the keys of a value, rather than a descriptor. */
export type Nests<Rule> = [keyof Rule & DescriptorKey] extends [never]
  ? AllOf<IsRule<Rule[keyof Rule]>>
  : [Extract<Rule[keyof Rule], boolean | number>] extends [never]
    ? true extends { [Key in keyof Rule]-?: IsOnlyRule<Rule, Key, Rule[Key]> }[keyof Rule]
      ? AllOf<IsRule<Rule[keyof Rule]>>
      : 'no'
    : 'no';

type IsConstrained<Rule, Key> = IfAny<Exclude<keyof Rule, Key>, Constraint | 'rule', true, false>;

/** `isOnlyRule`. */
type IsOnlyRule<Rule, Key, Value> = Key extends 'rule' | 'defaultField' | 'pattern'
  ? false
  : Value extends readonly (infer Each)[]
    ? Key extends 'enum' | 'trigger' | 'validateTrigger'
      ? false
      : Key extends DescriptorKey
        ? true
        : IsOnlyRule<Rule, Key, Each>
    : Value extends SchemaLike | { rule: string } | `${string}|${string}`
      ? true
      : Value extends string
        ? Key extends 'min' | 'max' | 'len'
          ? true
          : Value extends `${string}:${string}`
            ? [Key, IsConstrained<Rule, Key>] extends ['message', true]
              ? false
              : true
            : Key extends DescriptorKey
              ? false
              : IsConstrained<Rule, Key> extends true
                ? false
                : true
        : [Key, Value] extends ['type', object]
          ? true
          : Key extends 'fields'
            ? false
            : IfAny<Extract<Value[keyof Value], `${string}|${string}`>, string, true, false>;

type AllOf<Answers extends Answer> = [Answers] extends [never]
  ? 'no'
  : 'no' extends Answers
    ? 'no'
    : IfAny<Answers, 'maybe', 'maybe', 'yes'>;

/** Nothing for `null` and for a function, which count as rules only beside others. */
type IsRule<Value> = Value extends string
  ? IsOpen<Value> extends true
    ? 'maybe'
    : [Misspelt<Value>] extends [never]
      ? Value extends ''
        ? 'no'
        : 'yes'
      : 'no'
  : Value extends SchemaLike
    ? 'yes'
    : Value extends null | undefined | ((...args: never) => unknown)
      ? never
      : Value extends readonly (infer Each)[]
        ? IsRule<Each>
        : Value extends object
          ? IfAny<keyof Value, Constraint | 'rule', 'yes', Nests<Value>>
          : 'no';
