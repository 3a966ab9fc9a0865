import type { AsyncParseOptions, ParseOptions } from '../../schema/parse.js';
import type { Schema } from '../../schema/schema.js';
import type { ParseResult } from '../../schema/validation-error.js';
import { ValueSchema } from '../../schema/value-schema.js';
import { once } from '../../tree/node.js';
import type { StandardProps } from '../../validator/standard-schema.js';

/** A rule that parses a value by itself. */
export abstract class SelfParsing {
  /** Made at the first call, since most builders are only a step to the next. `compile` puts its own here. */
  _schema: () => Schema = once(() => ValueSchema.of(this));

  safeParse(input: unknown, options?: ParseOptions): ParseResult<unknown> {
    return this._schema().safeParse(input, options);
  }

  async safeParseAsync(input: unknown, options?: AsyncParseOptions): Promise<ParseResult<unknown>> {
    return this._schema().safeParseAsync(input, options);
  }

  parse(input: unknown, options?: ParseOptions): unknown {
    return this._schema().parse(input, options);
  }

  async parseAsync(input: unknown, options?: AsyncParseOptions): Promise<unknown> {
    return this._schema().parseAsync(input, options);
  }

  isValid(input: unknown, options?: ParseOptions): boolean {
    return this._schema().isValid(input, options);
  }

  get '~standard'(): StandardProps {
    // Read to tell what kind of rule this is, so it must not plan anything.
    return { version: 1, vendor: 'rulewright', validate: (input) => this._schema()['~standard'].validate(input) };
  }
}
