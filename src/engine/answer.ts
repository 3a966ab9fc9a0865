import { getOwn } from '../rule/property.js';
import { isFunction, isString, isThenable } from '../rule/type.js';
import type { InternalRuleItem, ValidateError, ValidateOption } from '../validator/descriptor.js';
import { copyError } from './copy-error.js';
import type { Failure, Place } from './model.js';
import { failure } from './place.js';

// How a user's validator answers: through the callback, its result, a promise or an exception. Every answer becomes
// a list of errors, in which `undefined` is a failure that gave no reason.

export type Answer = unknown[] & Pick<Failure, 'crashed'>;

const toList = (errors: unknown): unknown[] => (Array.isArray(errors) ? errors : [errors]);

/** A rejection or an exception is a failure, whatever it holds. */
const toFailures = (reason: unknown): unknown[] => (toList(reason).length ? toList(reason) : [undefined]);

/** Logs an exception from a user's function, and gives the errors that it stands for. */
export function thrown(error: unknown, options: ValidateOption): Answer {
  if (!options.suppressValidatorError) {
    // Elsewhere `reportError` is an uncaught exception, which would end a server.
    if (typeof window === 'object' && isFunction(window.reportError)) window.reportError(error);
    else console.error(error);
  }
  return Object.assign([...toFailures((error as Error | undefined)?.message ?? error)], { crashed: true });
}

export function callValidator(
  rule: InternalRuleItem,
  value: unknown,
  source: object,
  options: ValidateOption,
  answer: (errors: Answer) => void,
): void {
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
    else if (result instanceof Error) answer([result.message]);
    else if ((isString(result) || Array.isArray(result)) && result.length) callback(result);
    // Naive UI returns `true` for an `asyncValidator` that is yet to call back, so only a `validator` passes this way.
    else if (!rule.asyncValidator && (result === true || Array.isArray(result))) answer([]);
  } catch (error) {
    answer(thrown(error, options));
  }
}

/** The failure for one error from a validator, or for a rule's `message`. A caller's object is copied, not changed. */
export function toFailure(item: unknown, place: Place, code: string, field: string): Failure {
  const given = (item ?? `${field} fails`) as ValidateError;
  const shaped = given.message !== undefined;
  const result = failure(place, code, shaped ? given.message : isFunction(given) ? given() : given, field);
  if (shaped) result.error = copyError(given, result.error);
  if (given.field) {
    result.error.field = given.field;
    if (given.field !== field) result.path = `${given.field}`.split('.');
    if (place.depth < 2) result.error.fieldValue = getOwn(place.holder, given.field);
  }
  return result;
}

/** The failures for a rule's `message`, which may be a list. With no message, `like` stands. */
export function withMessage(message: unknown, like: Failure, place: Place): Failure[] {
  if (message == null) return [like];
  return toFailures(message).map((item) => {
    const found = toFailure(item, place, like.code, like.error.field!);
    found.params = like.params;
    return found;
  });
}
