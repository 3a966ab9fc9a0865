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
type DescriptorKey =
  | Constraint | 'message' | 'options' | 'rule' | 'field' | 'fullField' | 'trigger' | 'validateTrigger' | 'key'
  | 'level' | 'warningOnly' | 'renderMessage';

type Answer = 'yes' | 'no' | 'maybe';

/** Whether an object is rules for the keys of a value, rather than a descriptor. */
export type Nests<Rule> = [keyof Rule & DescriptorKey] extends [never] ? AllOf<IsRule<Rule[keyof Rule]>> : 'no';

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
          ? [keyof Value & DescriptorKey] extends [never]
            ? Nests<Value>
            : IfAny<keyof Value, Constraint | 'rule', 'yes', 'no'>
          : 'no';
