import { getOwn, type Key } from '../rule/property.js';
import { isFunction, isString, isThenable } from '../rule/type.js';
import { copyError } from './copy-error.js';
import type { InternalRuleItem, ValidateError, ValidateOption } from './descriptor.js';

// How a user's validator answers: through the callback, its result, a promise or an exception. Every answer becomes
// a list of errors, in which `undefined` is a failure that gave no reason.

/** `cause` is the `Error` whose message it holds. */
export type Answer = unknown[] & { crashed?: boolean; cause?: unknown };

const toList = (errors: unknown): unknown[] => (Array.isArray(errors) ? errors : [errors]);

/** A rejection or an exception is a failure, whatever it holds. */
export const toFailures = (reason: unknown): unknown[] => (toList(reason).length ? toList(reason) : [undefined]);

/** Logs an exception from a user's function, and gives the errors that it stands for. */
export function thrown(error: unknown, options: ValidateOption): Answer {
  if (!options.suppressValidatorError) {
    // Elsewhere `reportError` is an uncaught exception, which would end a server.
    if (typeof window === 'object' && isFunction(window.reportError)) window.reportError(error);
    else console.error(error);
  }
  return Object.assign([...toFailures((error as Error | undefined)?.message ?? error)], {
    crashed: true,
    cause: error,
  });
}

/** Gives what the validator returns. */
export function callValidator(
  rule: InternalRuleItem,
  value: unknown,
  source: object,
  options: ValidateOption,
  answer: (errors: Answer) => void,
): unknown {
  const callback = (errors: unknown): void => answer(errors == null ? [] : toList(errors));
  try {
    const validator = (rule.asyncValidator || rule.validator) as (...args: unknown[]) => unknown;
    const result = validator.call(rule, rule, value, callback, source, options);
    if (isThenable(result)) {
      result.then(
        () => answer([]),
        (reason) => answer(toFailures(reason)),
      );
    } else if (result === false) answer([undefined]);
    else if (result instanceof Error) answer(Object.assign([result.message], { cause: result }));
    else if ((isString(result) || Array.isArray(result)) && result.length) callback(result);
    // Naive UI returns `true` for an `asyncValidator` that is yet to call back, so only a `validator` passes this way.
    else if (!rule.asyncValidator && (result === true || Array.isArray(result))) answer([]);
    return result;
  } catch (error) {
    answer(thrown(error, options));
  }
}

/**
 * The error for one item of an answer, or of a rule's `message`. A caller's object is copied, not changed. It may blame
 * another field, whose value is then looked up in `source`.
 */
export function toError(item: unknown, field: string, fieldValue: unknown, source: unknown): ValidateError {
  const given = (item ?? `${field} fails`) as ValidateError;
  const shaped = given.message !== undefined;
  const message = (shaped ? given.message : isFunction(given) ? given() : given) as string;
  const error = { message, fieldValue, field: given.field || field };
  if (given.field && source) error.fieldValue = getOwn(source, given.field);
  return shaped ? copyError(given, error) : error;
}

/** An answer as `Schema.warning` is told it. */
export function withReasons(errors: Answer, message: unknown, field: string): unknown[] {
  return errors.flatMap((error) => error ?? (isFunction(message) ? message(field) : message || `${field} fails`));
}

export function warnOf(schema: { constructor: object }, errors: unknown[]): void {
  (schema.constructor as { warning(type: string, errors: unknown[]): void }).warning('async-validator:', errors);
}

/** Whether the rules of a field stop at the first that fails. */
export function stopsEarly({ first, firstFields }: ValidateOption, key: Key): boolean {
  return !!(first || firstFields === true || (firstFields && firstFields.includes(`${key}`)));
}
