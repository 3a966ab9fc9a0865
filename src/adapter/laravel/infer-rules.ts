import type { IsOpen } from '../../infer/rule-string.js';
import type { FileValue, IsAny } from '../../infer/values.js';

// What one field's rules let through. A rule that is not known here only leaves the type wider.

type IsUnion<Type, All = Type> = Type extends unknown ? ([All] extends [Type] ? false : true) : never;

type Split<Text, By extends string, Found = never> = Text extends `${infer First}${By}${infer Rest}`
  ? Split<Rest, By, Found | First>
  : Found | Text;

type Literal<Text, Then> = true extends IsAny<Text> | IsUnion<Text> | IsOpen<Text & string> ? string : Then;

/** In a list, a `|` among a rule's arguments parts nothing. */
type ItemTexts<Item> = [Item] extends [string]
  ? Literal<Item, NameOf<Item> extends `${string}|${string}` | 'date_format' ? Split<Item, '|'> : Item>
  : [Extract<Item, string | readonly unknown[]>, unknown] extends [never, Item]
    ? string
    : [Extract<Item, string | readonly unknown[]>] extends [never]
      ? never
      : string;

/** The union of a field's rules. It is `string` where they are known only at run time. */
export type Texts<Rules> = [Rules] extends [string]
  ? Literal<Rules, Split<Rules, '|'>>
  : [Rules] extends [readonly unknown[]]
    ? true extends IsUnion<Rules> | (number extends Rules['length'] ? true : false)
      ? string
      : { [Index in keyof Rules]: ItemTexts<Rules[Index]> }[number]
    : string;

type NameOf<Text> = Text extends `${infer Name}:${string}` ? Name : Text;

type Without<Text, Sign extends string> = Text extends `${infer Start}${Sign}${infer Rest}`
  ? Without<`${Start}${Rest}`, Sign>
  : Text;

/** A rule's name in whatever way it is spelt. Those that widen a type are told by this, and all others as written. */
type Letters<Text> = Lowercase<Without<Without<Without<NameOf<Text>, ' '>, '_'>, '-'> & string>;

/** Whether a rule may have one of some names. */
export type MayHave<Texts, Names> = string extends Texts
  ? true
  : [Letters<Texts> & Names] extends [never]
    ? false
    : true;

/** Whether a rule is sure to have one of some names. */
export type Has<Texts, Names> = string extends Texts ? false : [NameOf<Texts> & Names] extends [never] ? false : true;

export type Excluding = 'exclude' | 'excludeif' | 'excludeunless' | 'excludewith' | 'excludewithout';

/** The rules that refuse an absent value, `null` and blank text. */
export type Requiring = 'required' | 'accepted' | 'declined';

type Scalar = string | number;

interface Passing {
  string: string;
  integer: Scalar | true;
  int: Scalar | true;
  numeric: Scalar;
  decimal: Scalar;
  multiple_of: Scalar;
  digits: Scalar;
  digits_between: Scalar;
  boolean: boolean | 0 | 1 | '0' | '1';
  bool: boolean | 0 | 1 | '0' | '1';
  accepted: true | 1 | '1' | 'yes' | 'on' | 'true';
  declined: false | 0 | '0' | 'no' | 'off' | 'false';
  date: Scalar;
  date_format: Scalar;
  regex: Scalar;
  alpha_num: Scalar;
  alpha_dash: Scalar;
}

// prettier-ignore
type TextName =
  | 'alpha' | 'ascii' | 'base64' | 'email' | 'hex_color' | 'ip' | 'ipv4' | 'ipv6' | 'lowercase' | 'mac_address' | 'timezone'
  | 'ulid' | 'uppercase' | 'url' | 'uuid';

interface Strict {
  'integer:strict': number;
  'numeric:strict': number;
  'boolean:strict': boolean;
}

/** The values that print as an argument of `in`: `1` is also `true`, and `''` is also `false` and `null`. */
type Spelt<Arg> = Arg extends `${'-' | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${string}`
  ? | Arg
    | (Arg extends `${infer Whole extends bigint}`
        ? `${Whole}` extends `${infer It extends number}`
          ? It
          : number
        : number)
    | (Arg extends '1' ? true : never)
  : Arg extends ''
    ? '' | false | null
    : Arg;

type PassingOne<Text, All> = Text extends keyof Strict
  ? Strict[Text]
  : Text extends `in:${infer Args}`
    ? true extends MayHave<All, 'array'> | (Args extends `${string}"${string}` ? true : false)
      ? unknown
      : Spelt<Split<Args, ','>>
    : NameOf<Text> extends infer Name
      ? Name extends keyof Passing
        ? Passing[Name]
        : Name extends TextName
          ? string
          : Name extends 'file' | 'image' | 'mimes' | 'mimetypes' | 'extensions'
            ? FileValue
            : unknown
      : never;

/** What passes every one of a field's rules, leaving aside `nullable` and blank text. */
export type Passes<Texts, All = Texts> = (
  Texts extends unknown ? (value: PassingOne<Texts, All>) => void : never
) extends infer Takers
  ? [Takers] extends [(value: infer Value) => void]
    ? unknown extends Value
      ? NonNullable<unknown> | null
      : Value
    : never
  : never;
