import type { EndsInEscape } from './rule-string.js';

// `parsePath`, for types.

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a key that no path can spell
declare const end: unique symbol;

/** What is left of a path after its last key. */
export type End = typeof end;

/** `items[*].sku`, `items[].sku` and `items[0].sku`, with a dot in place of the brackets. */
type Dotted<Path> = Path extends `${infer Start}[${infer Key}]${infer Rest}`
  ? IsKeyInBrackets<Start, Key, Rest> extends true
    ? Dotted<`${Start}.${Key extends '' ? '*' : Key}${Rest}`>
    : `${Start}[${Key}]${Dotted<Rest> & string}`
  : Path;

type IsKeyInBrackets<Start, Key, Rest> = Start extends '' | `${string}.`
  ? false
  : EndsInEscape<Start> extends true
    ? false
    : [Key, Rest] extends ['' | '*' | `${bigint}`, '' | `${'.' | '['}${string}`]
      ? true
      : false;

type Split<Path, Start extends string = ''> = Path extends `${infer Key}.${infer Rest}`
  ? EndsInEscape<Key> extends true
    ? Split<Rest, `${Start}${Key}.`>
    : [`${Start}${Key}`, Rest]
  : [`${Start}${Path & (string | number)}`, End];

/** Text that may be a path of several keys. Most names are not, and are spared the parsing. */
type Compound = `${string}.${string}` | `${string}[${string}`;

/** A path's first key, as it is written. */
export type Head<Path> = Path extends Compound ? Split<Dotted<Path>>[0] : `${Path & (string | number)}`;

/** The rest of a path, or `End` if there is none. */
export type Tail<Path> = Path extends Compound ? Split<Dotted<Path>>[1] : End;

export type Unescaped<Key> = Key extends `${infer Start}\\${infer Next}${infer Rest}`
  ? `${Start}${Next extends '.' | '*' | '[' | '\\' ? '' : '\\'}${Next}${Unescaped<Rest>}`
  : Key & string;
