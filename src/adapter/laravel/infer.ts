import type { Composed } from '../../infer/composed.js';
import type { ObjectOf } from '../../infer/container.js';
import type { End } from '../../infer/path.js';
import type { IsAny, Shown } from '../../infer/values.js';
import type { Rules } from '../../validator/descriptor.js';
import type { Excluding, Has, MayHave, Passes, Requiring, Texts } from './infer-rules.js';

// `validated`, for types. A `Node` has the rules of a field under `End`, and those below it by the rest of their names.

type Head<Name> = Name extends `${infer Key}.${string}` ? Key : Name;

type KeysOf<Node> = Head<Exclude<keyof Node, End>>;

type Child<Node, Key> = {
  [
    Name in keyof Node as Name extends Key ? End : Name extends `${Key & string}.${infer Rest}` ? Rest : never
  ]: Node[Name];
};

type Own<Node> = End extends keyof Node ? Texts<Node[End]> : never;

type IsListed<Node> = End extends keyof Node ? true : false;

type MayBeExcluded<Node> = MayHave<Own<Node>, Excluding>;

/** Under a plain `array` or `list`, only the keys that have rules are kept. */
type MayPrune<Node> = [Own<Node> & ('array' | 'list')] extends [never] ? false : true;

/** The named keys of a field. Beside a wildcard, whose rules they may or may not get, nothing is told of them. */
type Named<Node> = '*' extends KeysOf<Node> ? never : KeysOf<Node>;

type HasNeededKey<Node> = true extends { [Key in Named<Node> & string]: IsNeeded<Child<Node, Key>> }[Named<Node> &
  string]
  ? true
  : false;

/** Valid input has the field. */
type IsNeeded<Node> =
  MayBeExcluded<Node> extends true
    ? false
    : [Has<Own<Node>, Requiring | 'present'>, MayHave<Own<Node>, 'sometimes'>] extends [true, false]
      ? true
      : HasNeededKey<Node>;

type IsSure<Node> = IsNeeded<Node> extends true ? IsKept<Node> : false;

type HasSureKey<Node> = true extends { [Key in Named<Node> & string]: IsSure<Child<Node, Key>> }[Named<Node> & string]
  ? true
  : false;

/** The data has the field if the input does. An array of which no key is kept is left out. */
type IsKept<Node> =
  MayBeExcluded<Node> extends true
    ? false
    : IsListed<Node> extends false
      ? HasSureKey<Node>
      : [KeysOf<Node>] extends [never]
        ? true
        : MayPrune<Node> extends false
          ? true
          : [KeysOf<Node>] extends ['*']
            ? IsKept<Child<Node, '*'>>
            : HasSureKey<Node>;

/** Wherever the field could be, it or a key of it has rules. */
type IsRuled<Node> =
  IsListed<Node> extends true ? (MayBeExcluded<Node> extends true ? false : true) : HasRuledKey<Node, Named<Node>>;

type HasRuledKey<Node, Keys> = true extends { [Key in Keys & string]: IsRuled<Child<Node, Key>> }[Keys & string]
  ? true
  : false;

/** `'whole'` if the field may be kept with all that it holds. `Mode` is `'blank'` where blank text is not made `null`. */
type ModeBelow<Node, Mode> =
  IsListed<Node> extends false
    ? Mode
    : string extends Own<Node>
      ? Mode | 'whole'
      : [MayPrune<Node>, HasRuledKey<Node, KeysOf<Node>>] extends [true, true]
        ? Mode
        : Mode | 'whole';

type Rows<Node, Item> = [
  Has<Own<Node>, 'list'>,
  [KeysOf<Node>] extends [never] ? true : IsKept<Child<Node, '*'>>,
] extends [true, true]
  ? Item[]
  : Item[] | Record<string, Item>;

/** A list that is kept whole may stand where keys are named, and has none of them but its own. */
type AsList<Node, Mode, Keys> =
  true extends HasNeededKey<Node>
    ? never
    : [(Mode & 'whole') | Extract<Keys, `${bigint}`>] extends [never]
      ? never
      : unknown[] & { [Key in Exclude<Keys & string, keyof [] | `${bigint}`>]?: undefined };

type Contents<Node, Mode, Keys = KeysOf<Node>> = [Keys] extends [never]
  ? Rows<Node, unknown>
  : [Keys] extends ['*']
    ? Rows<Node, Shown<Value<Child<Node, '*'>, Mode>>>
    : '*' extends Keys
      ? unknown[] | Record<string, unknown>
      : ObjectOf<{ [Key in Keys & string]: Entry<Child<Node, Key>, Mode> }, never> | AsList<Node, Mode, Keys>;

type IsArray<Node, Mode> = true extends Has<Own<Node>, 'array' | 'list'> | HasNeededKey<Node>
  ? true
  : [IsListed<Node>, Mode & 'whole'] extends [false, never]
    ? true
    : false;

/** What passes without meeting the field's other rules. */
type Unchecked<Node, Mode> = true extends Has<Own<Node>, Requiring | 'filled'> | HasNeededKey<Node>
  ? never
  : | (MayHave<Own<Node>, 'nullable'> extends true ? null : never)
    | ([IsListed<Node>, 'blank'] extends [true, Mode] ? string : never);

type Value<Node, Mode> =
  | (IsArray<Node, Mode> extends true
      ? Contents<Node, ModeBelow<Node, Mode>>
      : string extends Own<Node>
        ? NonNullable<unknown> | null
        : Exclude<Passes<Own<Node>>, Has<Own<Node>, Requiring | 'filled'> extends true ? null : never>)
  | Unchecked<Node, Mode>;

type Entry<Node, Mode> = Value<Node, Mode> | (IsSure<Node> extends true ? never : undefined);

type TopMode<Key, Middleware> = Key extends 'password' | 'password_confirmation' | 'current_password'
  ? 'blank'
  : false extends Middleware
    ? 'blank'
    : never;

/** Names that are known only at run time, or that mean something else as the names of our own rules. */
type IsUnreadable<Name> = string extends Name
  ? true
  : Name extends `*${string}` | `${string}${'\\' | '['}${string}` | number
    ? true
    : false;

/** The fields of the schema that `fromLaravel` makes of `Given`. For rules that are not literal, its data is `Values`. */
export type LaravelFields<Given, Middleware = true> = true extends IsAny<Given> | IsUnreadable<keyof Given>
  ? Rules
  : {
      [Key in KeysOf<Given> & string]: Composed<
        Entry<Child<Given, Key>, TopMode<Key, Middleware>>,
        IsNeeded<Child<Given, Key>> extends true ? NonNullable<unknown> | null : unknown
      >;
    };
