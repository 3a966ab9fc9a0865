import type { StandardProps } from '../validator/standard-schema.js';
import type { AsyncParseOptions, ParseOptions } from './parse.js';
import type { ParseResult } from './validation-error.js';

/** A rule that parses a value of any type by itself, and gives `Output` from `Input`. */
export interface Standalone<Output = unknown, Input = unknown> {
  /** For type inference; never there at run time. */
  readonly '~types': { readonly output: Output; readonly input: Input };
  /** Gives `{ success: true, data }` or `{ success: false, errors }`. Throws if a rule has to be waited for. */
  safeParse(input: unknown, options?: ParseOptions): ParseResult<Output>;
  /** `safeParse`, for asynchronous rules. */
  safeParseAsync(input: unknown, options?: AsyncParseOptions): Promise<ParseResult<Output>>;
  /** Gives the data, or throws a `ValidationError`. */
  parse(input: unknown, options?: ParseOptions): Output;
  /** `parse`, for asynchronous rules. */
  parseAsync(input: unknown, options?: AsyncParseOptions): Promise<Output>;
  /** Whether `parse` would succeed. */
  isValid(input: unknown, options?: ParseOptions): boolean;
  /** Standard Schema v1, for the libraries that take any validator. */
  readonly '~standard': StandardProps<Input, Output>;
}

/** A schema or a builder, told by its markers alone: comparing its types would work all of them out. */
export interface Parses {
  readonly '~types': unknown;
  readonly safeParse: unknown;
}
