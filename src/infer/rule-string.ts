import type { ConditionName, LimitName, LookedUp, Macros, NamingName } from './names.js';

// `parseRuleString`, for types.

/** One rule of a string: its name, and the union of those of its arguments that the types read. */
export type Call = [name: string, args: string];

/** Whether a string type stands for many strings, as `string` and `a${number}` do. */
export type IsOpen<Text extends string> = Record<never, never> extends Record<Text, 1> ? true : false;

/**
 * The union of a string's calls. Text that is known only at run time gives a name that `IsOpen`. `Within` are the names
 * that the string is the definition of: in `email: 'trim|email'`, the second `email` is the built-in rule.
 */
export type Calls<
  Text extends string,
  Found = never,
  Within = never,
> = Text extends `${infer Name extends 'regex' | 'not_regex'}:/${infer Pattern}`
  ? Calls<AfterPattern<Pattern>, Found | [Named<Name, Within>, string], Within>
  : Text extends `${infer First}|${infer Rest}`
    ? First extends WithQuotes
      ? CallsFromQuoted<Text, Found, Within>
      : Calls<Rest, Found | CallOf<First, Within>, Within>
    : Text extends WithQuotes
      ? CallsFromQuoted<Text, Found, Within>
      : Found | CallOf<Text, Within>;

type WithQuotes = `${string}:${string}"${string}`;

type Named<Name, Within> = Name extends Within ? Name : LookedUp<Name>;

type ReadName = 'in' | 'file' | NamingName | LimitName;

/** The field that a condition names, unless it is in quotes. */
type FieldArg<Name, Args> = Name extends ConditionName
  ? Args extends `"${string}`
    ? string
    : Args extends `${infer Field},${string}`
      ? Field
      : Args
  : string;

/** One rule without quotes. It is a type of its own so that TypeScript reads `required` once for all the fields. */
type CallOf<Text, Within> = Text extends `${infer Name}:${infer Args}`
  ? [Named<Name, Within>, Name extends ReadName ? Split<Args> : FieldArg<Name, Args>]
  : Text extends Exclude<keyof Macros, Within>
    ? Calls<Macros[Text] & string, never, Within | Text>
    : Text extends ''
      ? never
      : [Named<Text, Within>, never];

/** The calls of a text whose first rule has arguments in quotes, where a `|` is no separator. */
type CallsFromQuoted<Text, Found, Within> = Text extends `${infer Name}:${infer Args}`
  ? Quoted<Args> extends [infer Values, infer After extends string]
    ? Calls<After, Found | [Named<Name, Within>, Name extends ReadName ? Values : FieldArg<Name, Args>], Within>
    : never
  : never;

type Split<Args, Found = never> = Args extends `${infer Arg},${infer Rest}` ? Split<Rest, Found | Arg> : Found | Args;

/** Arguments of which some are in quotes, and the rules after them. */
type Quoted<Text, Found = never> = (Text extends `"${infer Rest}` ? InQuotes<Rest> : Bare<Text>) extends [
  infer Arg,
  infer After,
]
  ? After extends `,${infer Rest}`
    ? Quoted<Rest, Found | Arg>
    : [Found | Arg, After]
  : never;

type InQuotes<Text, Arg extends string = ''> = Text extends `${infer Part}"${infer Rest}`
  ? Rest extends `"${infer More}`
    ? InQuotes<More, `${Arg}${Part}"`>
    : [`${Arg}${Part}`, Rest]
  : [string, ''];

type Bare<Text> = Text extends `${infer Arg},${infer Rest}`
  ? Arg extends `${infer Last}|${infer More}`
    ? [Last, `${More},${Rest}`]
    : [Arg, `,${Rest}`]
  : Text extends `${infer Last}|${infer Rest}`
    ? [Last, Rest]
    : [Text, ''];

/** The rules after a pattern, which ends at a slash that is not escaped, is outside a class and ends the rule. */
type AfterPattern<Text, InClass = false> = Text extends `${infer Part}/${infer Rest}`
  ? EndsInClass<Part, InClass> extends infer Inside
    ? true extends Inside | EndsInEscape<Part>
      ? AfterPattern<Rest, Inside>
      : Rest extends `${infer Flags}|${infer After}`
        ? AreFlags<Flags> extends true
          ? After
          : AfterPattern<Rest>
        : ''
    : never
  : '';

type EndsInClass<Text, InClass> = Text extends `${infer Part}${InClass extends true ? ']' : '['}${infer Rest}`
  ? EndsInClass<Rest, EndsInEscape<Part> extends true ? InClass : InClass extends true ? false : true>
  : InClass;

type AreFlags<Text> = Text extends `${'d' | 'g' | 'i' | 'm' | 's' | 'u' | 'v' | 'y'}${infer Rest}`
  ? AreFlags<Rest>
  : Text extends ''
    ? true
    : false;

/** Whether the character after this text is escaped. */
export type EndsInEscape<Text> = Text extends `${infer Rest}\\\\`
  ? EndsInEscape<Rest>
  : Text extends `${string}\\`
    ? true
    : false;

/** The values that arguments stand for: `2` is both `'2'` and `2`. */
export type Spelt<Arg> = string extends Arg
  ? string | number | boolean
  : | Arg
    | (Arg extends `${infer Value extends number}`
        ? Value
        : Arg extends `${infer Value extends boolean}`
          ? Value
          : never);
