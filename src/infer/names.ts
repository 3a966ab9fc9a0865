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

type DescriptorsOnly = 'required' | Exclude<TypeName, 'numeric' | 'file'>;

/** The names that the user has taken in rule strings. */
type OwnName = (keyof CustomRules | Exclude<keyof CustomTypes, DescriptorsOnly>) & string;

/** What each of the user's rules passes, under a name that no built-in rule has. */
export type OwnRules = { [Name in OwnName as `own:${Name}`]: (CustomRules & CustomTypes)[Name] };

interface Aliases {
  int: 'integer';
  bool: 'boolean';
}

/** The rule that a name in a rule string stands for: `parseCalls`, for types. */
export type LookedUp<Name> = Name extends OwnName ? `own:${Name}` : Name extends keyof Aliases ? Aliases[Name] : Name;

/** The rules that make a field with no type rule a string. */
export type TextName = Exclude<SnakeCase<keyof Methods.TextMethods>, TextModifierName>;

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

export type ExclusionName = 'exclude_if' | 'exclude_unless';

/** The rules whose first argument names a field, and whose others are its values. */
// prettier-ignore
export type ConditionName =
  | ExclusionName | 'required_if' | 'required_unless' | 'accepted_if' | 'prohibited_if' | 'prohibited_unless';

/** The rules whose arguments all name fields. */
// prettier-ignore
export type NamingName =
  | 'same' | 'different' | 'confirmed'
  | 'required_with' | 'required_with_all' | 'required_without' | 'required_without_all';

/** The rules whose argument is a number, a date or a field. */
export type LimitName = 'gt' | 'gte' | 'lt' | 'lte' | SnakeCase<keyof Methods.DateMethods>;

/** Every built-in rule. A test holds it equal to `ruleNames`. */
// prettier-ignore
export type BuiltInName =
  | TypeName | TextName | FileName | TextModifierName | RequiringName | CheckName | ConditionName | NamingName
  | 'nullable' | 'sometimes' | 'filled' | 'present' | 'prohibited' | 'coerce' | 'default';

/** The names that an editor offers. */
export type OfferedName = BuiltInName | OwnName;

export type RuleName = BuiltInName | keyof OwnRules;
