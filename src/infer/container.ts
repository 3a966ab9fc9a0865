import type { Values } from '../validator/descriptor.js';
import type { Field } from './field.js';
import type { IfCoercing, InList } from './mode.js';
import type { End, Head, Tail, Unescaped } from './path.js';
import type { AsItem, Flat, IfAny, IsAny, Shown, Something } from './values.js';

// Objects and arrays from rules by path: `lowerEntries` and a container's walk, for types.

type RequiredKeys<Fields> = { [Key in keyof Fields]: undefined extends Fields[Key] ? never : Key }[keyof Fields];

/** The first part fixes the order of the keys, and the second which of them are required. */
type Keys<Fields, Needed> = { -readonly [Key in keyof Fields]?: 1 } & { [Key in Needed & PropertyKey]: 1 };

type Filled<Template, Fields> = { [Key in keyof Template]: Key extends keyof Fields ? Shown<Fields[Key]> : never } & {};

/**
 * The object with these fields. One that may be `undefined` is optional. `Flat` has their keys worked out only once.
 * `RequiredKeys` works out all that is below, so it comes first: inside the rest, three nested lists would be too deep.
 */
export type ObjectOf<Fields, Mode> = 'deep' extends Mode
  ? ObjectOf<{ [Key in keyof Fields]: Fields[Key] | undefined }, Mode & 'keep'>
  : RequiredKeys<Flat<Fields>> extends infer Needed
    ? Keeping<Filled<Keys<Flat<Fields>, Needed>, Flat<Fields>>, Mode>
    : never;

type Keeping<Closed, Mode> = 'keep' extends Mode ? Flat<Closed & Record<string, unknown>> : Closed;

/** An object with any keys. Those whose value is absent are left out of the output, unless it keeps all. */
export type Dictionary<Value, Mode> = [Mode & ('input' | 'keep')] extends [never]
  ? Record<string, Shown<Exclude<Value, undefined>>>
  : Record<string, Shown<Value>>;

/** The paths that start with each key. */
type Groups<Rules> = { -readonly [Path in keyof Rules as Head<Path>]-?: Path };

/** The rules at `Paths` by the rest of their path, which is `End` for the field's own. */
type Within<Rules, Paths> = { [Path in Paths & keyof Rules as Tail<Path>]: Rules[Path] };

/** A wildcard also covers the keys that have rules of their own. */
type Joined<Own, Wild> = [keyof Wild] extends [never]
  ? Own
  : { [Path in keyof Own | keyof Wild]: [At<Own, Path>, At<Wild, Path>] };

type At<Rules, Path> = Path extends keyof Rules ? Rules[Path] : undefined;

type Wild<Rules> = Within<Rules, Groups<Rules>['*' & keyof Groups<Rules>]>;

type Entry<Rules, Mode> = Field<At<Rules, End>, Mode, false, keyof Rules extends End ? never : Omit<Rules, End>>;

/** The fields by key. Most have no path below them and no wildcard beside them, and are quick to work out. */
type Named<
  Rules,
  Mode,
  Paths = Groups<Rules>,
  ForAll = Wild<Rules>,
  Shared = [keyof ForAll] extends [never] ? never : End,
> = {
  [Key in keyof Paths as Key extends '*' ? never : Unescaped<Key>]: Paths[Key] | Shared extends Key
    ? Field<Rules[Key & keyof Rules], Mode>
    : Entry<Joined<Within<Rules, Paths[Key]>, ForAll>, Mode>;
};

type Each<Rules, Mode> = '*' extends keyof Groups<Rules> ? Entry<Wild<Rules>, Mode> : unknown;

type AsObject<Rules, Mode> = '*' extends keyof Groups<Rules>
  ? keyof Groups<Rules> extends '*'
    ? Dictionary<Each<Rules, Mode>, Mode>
    : ObjectOf<Named<Rules, Mode>, Mode | 'keep'>
  : ObjectOf<Named<Rules, Mode>, Mode>;

/** An array has only indices, so rules that name any other key are for an object. */
type AsArray<Rules, Mode> = keyof Groups<Rules> extends '*'
  ? Shown<AsItem<Each<Rules, InList<Mode>>, Mode>>[]
  : keyof Groups<Rules> extends '*' | `${number}`
    ? unknown[] & ObjectOf<Named<Rules, InList<Mode>>, Exclude<Mode, 'keep'>>
    : never;

/** The type of a whole descriptor. */
export type DataOf<Rules, Mode> =
  IsAny<Rules> extends true
    ? Values
    : Rules extends unknown
      ? string extends keyof Rules
        ? Values
        : [keyof Rules] extends [never]
          ? ObjectOf<Rules, Mode>
          : AsObject<Rules, Mode> | AsArray<Rules, Mode>
      : never;

/** A field's `Value` once the rules `Below` it have been walked. A missing parent is walked too. */
export type WithChildren<Value, Below, Own, Mode, MayRefuse = false> = [Below] extends [never]
  ? Value
  : | Container<unknown extends Value ? Something : NonNullable<Value>, Below, Mode>
    | (keyof Groups<Below> extends '*' | `${number}` ? IfCoercing<Own, Something> : never)
    | ([RequiredKeys<Named<Below, Mode | IfAny<MayRefuse, true, 'input'>>>] extends [never] ? Value & undefined : never)
    | (undefined extends Value ? FromNothing<Below, Mode> : never);

/** A default below a missing parent makes an object of it, unless another child is required. */
type FromNothing<Below, Mode> = [Mode & ('input' | 'patch')] extends [never] ? MadeOfDefaults<Below, Mode> : never;

type MadeOfDefaults<Below, Mode> = keyof Groups<Below> extends '*'
  ? never
  : [RequiredKeys<Named<Below, Mode | 'input'>>] extends [never]
    ? AsObject<Below, Mode>
    : never;

/** Where the field's own rules describe a key too, the output may be what either has made of it. */
type Container<Value, Below, Mode> = Value extends readonly (infer Item)[]
  ? unknown extends Item
    ? AsArray<Below, Mode>
    : Shown<Item | AsItem<Each<Below, InList<Mode>>, Mode>>[]
  : [Something, keyof Value] extends [Value, never]
    ? AsArray<Below, Mode> | AsObject<Below, Mode>
    : Value extends Date
      ? AsObject<Below, Mode>
      : Value extends object
        ? Merged<Value, Below, Mode>
        : never;

type Merged<Value, Below, Mode> =
  Record<string, unknown> extends Required<Value>
    ? AsObject<Below, Mode>
    : IfAny<keyof Value | '*', keyof Groups<Below>, Record<string, unknown>, Flat<Value & AsObject<Below, Mode>>>;
