import { evaluateSoon } from '../../engine/evaluate.js';
import type { Choosing, ParsedForm } from '../../infer/form-data.js';
import type { GivenRules, RulesByName, RulesFor } from '../../infer/form-rules.js';
import { isFormData } from '../../rule/form-data.js';
import { isUnusedFile } from '../../rule/upload.js';
import type { Parser } from '../../schema/cache.js';
import { toResult } from '../../schema/parse.js';
import type { ParseResult } from '../../schema/validation-error.js';
import { NO_LIMITS } from '../http/limits.js';
import { nest, type Field } from '../http/nest.js';
import { RequestError } from '../http/request-error.js';
import { callOptionsOf, formValues, toFormSchema, type ReadingOptions } from './form-schema.js';
import { refuseSwapped } from './mix-ups.js';
import { takeSnapshot } from './snapshot.js';
import { current, type Source } from './source.js';
import { toIssue } from './verdict.js';

/** The options of `parseForm`. */
export interface ParseFormOptions extends ReadingOptions {
  /** Stops the check when it aborts. The promise then rejects with its reason. */
  signal?: AbortSignal;
}

/** React adds fields of its own to the form of a server action. */
const isUsersField = ({ name, value }: Field): boolean => !name.startsWith('$ACTION_') && !isUnusedFile(value);

function nested(entries: Iterable<[string, unknown]>, parser: Parser): object {
  const fields = Array.from(entries, ([name, value]) => ({ name, value }));
  // The fields are in memory already, so there is nothing left for a limit to save.
  return nest(fields.filter(isUsersField), parser, 'form', NO_LIMITS);
}

/**
 * Reads a form's model, a `FormData` or `URLSearchParams` as the form adapters do, and resolves to the result of
 * `safeParse`. It is what a submit handler or a server action calls.
 */
export async function parseForm<const Rules extends GivenRules = RulesByName, const Options = unknown>(
  rules: RulesFor<Rules>,
  values: Source<object>,
  options: Choosing<ParseFormOptions, Options> = {},
): Promise<ParseResult<ParsedForm<Rules, Options>>> {
  refuseSwapped(rules, values, 'parseForm(rules, values)');
  const schema = toFormSchema(rules, options);
  let model: unknown = current(values);
  try {
    model = isFormData(model) ? nested(model, schema._parse()) : formValues(schema, takeSnapshot(model));
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    return { success: false, errors: [toIssue([], error.message)] };
  }
  const call = { ...callOptionsOf(options), signal: options.signal };
  return evaluateSoon(schema._parse(), model, call, toResult<ParsedForm<Rules, Options>>);
}
