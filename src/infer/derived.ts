import type { Rules } from '../validator/descriptor.js';
import type { Combinator } from './composed.js';
import type { Descriptor } from './rule-types.js';
import type { End, Head, Tail, Unescaped } from './path.js';

// The descriptors of the schemas that `pick`, `omit`, `partial` and `extend` make.

/** `Derived`, unless the names of the fields that it came from are not known. */
type From<Names, Derived> = string extends Names ? Rules : Derived extends Descriptor ? Derived : never;

/** The names of a descriptor's top-level fields. */
export type FieldName<D> = string extends keyof D ? string : Unescaped<Head<keyof D>>;

export type Picked<D, Name> = From<
  keyof D,
  { [Path in keyof D as Unescaped<Head<Path>> extends Name ? Path : never]: D[Path] }
>;

export type Omitted<D, Name> = From<
  keyof D,
  { [Path in keyof D as Unescaped<Head<Path>> extends Name ? never : Path]: D[Path] }
>;

type Optional<Rule, Flags> = Combinator<'optional', [Rule, Flags]>;

export type Loosened<D, Flags = 'patch'> = From<
  keyof D,
  { [Path in keyof D]: Tail<Path> extends End ? Optional<D[Path], Flags> : D[Path] } & {
    [Path in keyof D as Tail<Path> extends End ? never : Exclude<Head<Path>, keyof D>]: Optional<[], Flags>;
  }
>;

/** The flag `deep` reaches the paths below each field too. */
export type DeeplyLoosened<D> = Loosened<D, 'patch' | 'deep'>;

export type Extended<D, More> = From<keyof D | keyof More, Omit<D, keyof More> & More>;
