import type { Combination } from './combinator.js';
import type { OneWay, Shown } from './values.js';

/** A schema, combinator or builder that gives values of type `Output` from `Input`. Annotates a recursive rule. */
export interface Composed<Output = unknown, Input = unknown> {
  /** For type inference; never there at run time. */
  readonly '~types': { readonly output: Output; readonly input: Input };
}

/** What a combinator returns. It keeps the types of its arguments, since what they pass depends on a schema's options. */
export interface Combinator<in out Kind, in out Args extends unknown[]> {
  /** For type inference; never there at run time. */
  readonly '~types': {
    readonly output: OneWay<Shown<Combination<Kind, Args, never>>>;
    readonly input: OneWay<Shown<Combination<Kind, Args, 'input'>>>;
  };
  /** For type inference; never there at run time. */
  readonly '~made': readonly [Kind, Args];
}

/** A `Composed` or a Standard Schema, told by its marker alone: comparing its types would work all of them out. */
export type SchemaLike = { readonly '~types': unknown } | { readonly '~standard': unknown };

/** What any combinator's type can be told by, without working out its values. */
export interface MadeBy<Kind, Args extends unknown[] = unknown[]> {
  readonly '~made': readonly [Kind, Args];
}
