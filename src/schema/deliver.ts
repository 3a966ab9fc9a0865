import { toText } from '../messages/format.js';
import type { ValidateCallback, Values } from '../validator/descriptor.js';
import { groupByField } from '../validator/group-by-field.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Outcome, Root, Verdict } from '../validator/walk/model.js';
import { isPending } from '../validator/walk/schedule.js';
import { AsyncValidationError } from './async-validation-error.js';

/** Any exception, as one that a form library cannot take for success. */
export function asFormError(error: unknown): AsyncValidationError {
  if (error instanceof SchemaError || error instanceof AsyncValidationError) return error;
  return new SchemaError(toText((error as Error | undefined)?.message ?? error), '', { cause: error });
}

/** Hands the values of a `validate` that passed at once to its callback and its promise. */
export function deliverValid(values: Values, callback: ValidateCallback | undefined): Promise<Values> {
  callback?.(null, values);
  return Promise.resolve(values);
}

/** The same for a failure, or for an outcome that is yet to come. */
export function deliver(outcome: Outcome, place: Root, callback: ValidateCallback | undefined): Promise<Values> {
  const { run } = place.context;
  let resolve!: (values: Values) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<Values>((onValid, onInvalid) => {
    resolve = onValid;
    reject = onInvalid;
  });
  // Those who pass a callback ignore the promise.
  promise.catch(() => {});

  const fail = (error: AsyncValidationError): void => {
    run.over = true;
    reject(error);
    callback?.(error.errors, error.fields);
  };
  const finish = (verdict: Verdict): void => {
    if (verdict) return fail(new AsyncValidationError(verdict, groupByField(verdict)));
    run.over = true;
    resolve(place.output as Values);
    callback?.(null, place.output as Values);
  };

  if (isPending(outcome)) {
    outcome.listener = finish;
    run.crash = (error) => fail(asFormError(error));
  } else finish(outcome);
  return promise;
}

/** What `validate` rejects with when it is aborted: named as the reason is, and a failure to any form library. */
export function abortError(reason: unknown): AsyncValidationError {
  const { errors, message } = asFormError(reason);
  const name = (reason as Error | undefined)?.name ?? 'AbortError';
  return Object.assign(new AsyncValidationError(errors, groupByField(errors)), { name, message, cause: reason });
}
