import type { CallOptions } from '../engine/call.js';
import { thenSoon, type Evaluation, type Soon } from '../engine/evaluate.js';
import { wordAll } from '../engine/wording.js';
import type { ValidateMessages } from '../messages/table.js';
import type { AsyncOptions, Meta } from '../validator/descriptor.js';
import type { StandardProps, StandardResult } from '../validator/standard-schema.js';
import { toIssues, ValidationError, type ParseResult } from './validation-error.js';

/** The options of one call of `parse` or `safeParse`. */
export interface ParseOptions {
  /** Messages for this call, such as the locale of a request. */
  messages?: ValidateMessages;
  /** The zone in which this call reads dates, such as that of a request's user: an IANA name, or `'local'`. */
  timeZone?: string;
  /** For your own rules and refinements, which find it in their context. */
  meta?: Meta;
}

/** The options of one call of `parseAsync` or `safeParseAsync`. */
export interface AsyncParseOptions extends ParseOptions, AsyncOptions {}

const noOptions: CallOptions = {};

/** Only these of a call's options reach the evaluator, which also heeds those of `validate`. */
export function callOptions(options: AsyncParseOptions | undefined): CallOptions {
  if (!options) return noOptions;
  const { messages, meta, signal, timeout, concurrency } = options;
  return { messages, meta, signal, timeout, concurrency };
}

export function toResult<Data>({ call, report, output }: Evaluation): ParseResult<Data> {
  return report.count
    ? { success: false, errors: toIssues(wordAll(call, report.failures)) }
    : { success: true, data: output as Data };
}

export function standardProps<Input, Data>(
  parse: (input: unknown) => Soon<ParseResult<Data>>,
): StandardProps<Input, Data> {
  const toStandard = (result: ParseResult<Data>): StandardResult<Data> =>
    result.success ? { value: result.data } : { issues: result.errors };
  return {
    version: 1,
    vendor: 'rulewright',
    validate: (input) => thenSoon(parse(input), toStandard),
  };
}

export function unwrap<Data>(result: ParseResult<Data>): Data {
  if (result.success) return result.data;
  throw new ValidationError(result.errors);
}
