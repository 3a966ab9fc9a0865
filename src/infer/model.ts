import type { Head, End, Tail, Unescaped } from './path.js';

// What the type of a form's model says of its fields. `unknown` is a part of which it says nothing.

/**
 * The value of a Vue ref, or else `Value` itself. A model may have a field named `value`, and Vue may not be installed,
 * so a ref is told by the symbol that it must have for a key.
 */
export type Unref<Value> = Value extends { readonly value: infer Held }
  ? object extends Pick<Value, keyof Value & symbol>
    ? Value
    : Held
  : Value;

/** The values in a model that is given as an object, a ref or a getter. */
export type ValuesIn<Model> = Model extends () => infer Values ? Unref<Values> : Unref<Model>;

/** `Value` without `null` and `undefined`, or `unknown` if that says nothing, as for `any`, `{}` or `null` alone. */
export type Known<Value> = unknown extends Value
  ? unknown
  : [NonNullable<Value>] extends [never]
    ? unknown
    : Value extends null | undefined
      ? never
      : [keyof Value] extends [never]
        ? unknown
        : Value;

/** The value under a key, or `never` if the model lacks it. Of a union, one member with the key is enough. */
export type Child<Parent, Key> = unknown extends Known<Parent> ? unknown : Unref<ChildOfOne<Known<Parent>, Key>>;

type Index = '*' | `${number}`;

type ChildOfOne<Parent, Key> = Parent extends readonly (infer Item)[]
  ? Key extends Index | 'length'
    ? OrUnknown<Item>
    : never
  : Parent extends object
    ? Key extends '*'
      ? OrUnknown<Parent[keyof Parent]>
      : ValueOfKey<Parent, Unescaped<Key> | (Key extends `${infer Digits extends number}` ? Digits : never)>
    : // A range picker's value often starts as `''`.
      Key extends Index
      ? unknown
      : never;

type ValueOfKey<Parent, Key> = Key extends keyof Parent ? OrUnknown<Parent[Key]> : never;

type OrUnknown<Value> = [Value] extends [never] ? unknown : Value;

/** The value at a path, or `never`. */
export type ValueAt<Parent, Path> = [Parent] extends [never]
  ? never
  : Path extends End
    ? Parent
    : ValueAt<Child<Parent, Head<Path>>, Tail<Path>>;

/** The objects on the way to a path, from `Parent` down. */
export type Around<Parent, Path> = [Parent] extends [never]
  ? never
  : Path extends End
    ? never
    : Known<Parent> | Around<Child<Parent, Head<Path>>, Tail<Path>>;

/** An object with a method, such as a `Date`, a `File` or a picker's value, is one value and has no fields. */
type HasMethod<Value> = true extends {
  [Key in keyof Value]: unknown extends Value[Key]
    ? false
    : Value[Key] extends (...args: never) => unknown
      ? true
      : false;
}[keyof Value]
  ? true
  : false;

/** The paths that an editor offers, of up to three names: records that hold each other have too many longer ones. */
export type Paths<Parent, Depth extends 0[] = []> = Parent extends object
  ? {
      [Key in keyof Parent & string]: string extends Key
        ? never
        : Key | `${Key}.${PathsBelow<Known<Unref<Parent[Key]>>, [...Depth, 0]>}`;
    }[keyof Parent & string]
  : never;

type PathsBelow<Value, Depth extends 0[]> = Value extends readonly (infer Item)[]
  ? '*' | `*.${PathsIn<Known<Unref<Item>>, Depth>}`
  : PathsIn<Value, Depth>;

type PathsIn<Value, Depth extends 0[]> = Value extends object
  ? Depth['length'] extends 3
    ? never
    : HasMethod<Value> extends true
      ? never
      : Paths<Value, Depth>
  : never;
