import type { CustomTypes } from '../validator/descriptor.js';
import type * as Methods from './methods.js';

/**
 * Declare the names given to `defineRule` here. The value is the type that passes, or `unknown`. For a name that stands
 * for other rules, it is `{ rule: 'string|digits:5' }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomRules {}

/** The rules that each name stands for, where it is made of others. */
export type Macros = {
  [Name in keyof CustomRules as IsMacro<CustomRules[Name]> extends true ? Name : never]: CustomRules[Name]['rule' &
    keyof CustomRules[Name]];
};

type IsMacro<Declared> = [keyof Declared, Declared] extends ['rule', { rule: string }] ? true : false;

export type TypeName = 'string' | 'number' | 'integer' | 'numeric' | 'boolean' | 'array' | 'object' | 'date' | 'file';

type SnakeCase<Name, Done extends string = ''> =
  Name extends Lowercase<Name & string>
    ? `${Done}${Name}`
    : Name extends `${infer Letter}${infer Rest}`
      ? SnakeCase<Rest, `${Done}${Letter extends Lowercase<Letter> ? Letter : `_${Lowercase<Letter>}`}`>
      : never;

/** The names that were built in after the user had declared them. */
type Displaced = ('time' | 'public_host' | keyof Aliases) & keyof (CustomRules & CustomTypes);

interface Aliases {
  int: 'integer';
  bool: 'boolean';
}

/** The name of the rule that `Name` is another spelling of, or else `Name`. */
export type Unaliased<Name> = Name extends Exclude<keyof Aliases, Displaced> ? Aliases[Name] : Name;

/** The rules that make a field with no type rule a string. */
export type TextName = Exclude<SnakeCase<keyof Methods.TextMethods>, TextModifierName | Displaced>;

/** The rules that make a field with no type rule a file. */
export type FileName = SnakeCase<keyof Methods.FileMethods>;

/** The rules that make a field with no type rule, and no rule on text, numeric. */
export type NumericName = 'decimal' | 'multiple_of';

type CheckName = SnakeCase<
  keyof (Methods.SizeMethods &
    Methods.DigitMethods &
    Methods.DateMethods &
    Methods.ComparisonMethods &
    Methods.ListedMethods<never> &
    Methods.ContainsMethods<never>)
>;

export type TextModifierName = 'trim' | 'to_lower' | 'to_upper';

/** The rules that refuse an absent value, `null` and `''`. */
export type RequiringName = 'required' | 'accepted' | 'declined';

/** Every built-in rule. A test holds it equal to `ruleNames`. */
// prettier-ignore
export type BuiltInName =
  | TypeName | TextName | FileName | TextModifierName | RequiringName | CheckName
  | 'nullable' | 'sometimes' | 'filled' | 'present' | 'prohibited' | 'coerce' | 'default'
  | 'required_if' | 'required_unless' | 'required_with' | 'required_with_all' | 'required_without'
  | 'accepted_if' | 'required_without_all' | 'prohibited_if' | 'prohibited_unless';

export type RuleName = BuiltInName | keyof CustomRules | keyof CustomTypes;
