import type { Values } from '../validator/descriptor.js';
import type { DeepPartial } from './combinator.js';
import type { End, Head, Tail, Unescaped } from './path.js';
import type { Flat, OneWay } from './values.js';

/** The data of `validate(...fields)`. A field is surely there only if it is surely among those asked for. */
export type OnlyFields<Data, Fields extends readonly string[]> = OneWay<
  string extends Fields[number] ? Values : Fields extends unknown ? Only<Data, Fields[number], Sure<Fields>> : never
>;

type Sure<Fields> = Fields extends readonly [infer First, ...infer Rest] ? IfSingle<First> | Sure<Rest> : never;

type IfSingle<Name, All = Name> = Name extends unknown ? ([All] extends [Name] ? Name : never) : never;

/** `Asked` are the paths that may be asked for, and `Surely` those that are. A list may have any part of its rows. */
type Only<Data, Asked, Surely> = End extends Surely
  ? Data
  : Data extends Record<string, unknown>
    ? Flat<
        Below<Pick<Data, keyof Data & FirstKey<Surely>>, Asked, Surely> &
          Partial<Below<Pick<Data, keyof Data & Exclude<FirstKey<Asked>, FirstKey<Surely>>>, Asked, Surely>>
      >
    : DeepPartial<Data>;

type FirstKey<Path> = Unescaped<Head<Path>>;

type Below<Data, Asked, Surely> = {
  [Key in keyof Data]: [After<Asked, Key>] extends [End]
    ? Data[Key]
    : End extends After<Asked | Surely, Key>
      ? DeepPartial<Data[Key]> | Data[Key]
      : Only<Data[Key], After<Asked, Key>, After<Surely, Key>>;
};

type After<Path, Key> = Path extends unknown ? (FirstKey<Path> extends Key ? Tail<Path> : never) : never;
