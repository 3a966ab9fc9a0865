/* eslint-disable @typescript-eslint/no-empty-object-type -- `{}` is the type of any value that is there */

// While a field's type is worked out, `undefined` in it means that the field may be absent, and `{}` stands for any
// value that passes through unchanged. `unknown` is kept for what a user's function may have made.

export type Something = {};

export type Anything = {} | null | undefined;

export type IsAny<T> = 0 extends 1 & T ? true : false;

export type NotAny<T> = IsAny<T> extends true ? unknown : T;

/** `Then` if the unions `Set` and `Wanted` share a member. */
export type IfAny<Set, Wanted, Then, Else = never> = [Set & Wanted] extends [never] ? Else : Then;

/** A field's type as users see it. Taking a union apart rids it of the name of the alias that built it. */
export type Shown<Value> = unknown extends Value | null | undefined
  ? unknown
  : (Value extends unknown ? [Value] : never)[0];

/**
 * `T`, which TypeScript does not infer from. Given `const data: Data = parse(rules)`, it would otherwise try to work the
 * rules out backwards from `Data`, through every branch of these types, and never finish. `NoInfer` stops that too,
 * but stays wrapped around an object type, where users would see it.
 */
export type OneWay<T> = T extends infer Same ? Same : never;

/** One object type, which an editor shows by its keys. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

/** The values that are in both types. Of two kinds of object, the later has the last word. */
export type Meet<Earlier, Later> = unknown extends Earlier
  ? Later
  : Earlier extends unknown
    ? Later extends Earlier
      ? Later
      : Earlier extends Later
        ? Earlier
        : Earlier | Later extends string | number
          ? Earlier & Later
          : Earlier | Later extends object
            ? Later
            : never
    : never;

/** The platform's `File`, without asking for the DOM's types. */
export type FileValue = typeof globalThis extends { File: { prototype: infer Instance } }
  ? Instance
  : { name: string; size: number; type: string };

/** An upload's entry for a file that the server already has, which `file:or_existing` passes as it is. */
export interface ExistingFile {
  url: string;
  [key: string]: unknown;
}

/** What `coerce` takes for each type, besides the type itself. */
export interface Coercible {
  string: number;
  number: string;
  integer: string;
  float: string;
  boolean: string | number;
  date: string | number;
  array: Something;
  bigint: string | number;
  set: Something;
  map: Record<string, unknown>;
}

export type CoercedFrom<Type> = Coercible[Type & keyof Coercible];

/** An item of a list is never absent. One that may be `null` is that instead. */
export type AsItem<Value, Mode> = unknown extends Value | null | undefined
  ? Value
  : 'input' extends Mode
    ? Value
    : Exclude<Value, undefined>;
