import type { EndsInEscape } from './rule-string.js';

// `parsePath`, for types.

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a key that no path can spell
declare const end: unique symbol;

/** What is left of a path after its last key. */
export type End = typeof end;

type Split<Path, Start extends string = ''> = Path extends `${infer Key}.${infer Rest}`
  ? EndsInEscape<Key> extends true
    ? Split<Rest, `${Start}${Key}.`>
    : [`${Start}${Key}`, Rest]
  : [`${Start}${Path & (string | number)}`, End];

/** A path's first key, as it is written. */
export type Head<Path> = Split<Path>[0];

/** The rest of a path, or `End` if there is none. */
export type Tail<Path> = Split<Path>[1];

export type Unescaped<Key> = Key extends `${infer Start}\\${infer Next}${infer Rest}`
  ? `${Start}${Next extends '.' | '*' | '\\' ? '' : '\\'}${Next}${Unescaped<Rest>}`
  : Key & string;
