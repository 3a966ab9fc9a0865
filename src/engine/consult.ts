import { isThenable } from '../rule/type.js';
import { thrown, toFailure } from './answer.js';
import { ask } from './ask.js';
import { Unfinished } from './defer.js';
import type { Outcome, Place } from './model.js';
import { nameOf } from './place.js';
import { after } from './schedule.js';

/**
 * Calls a user's function that returns a result or a promise of one. Unlike a validator it has no reason to throw, so
 * an exception is a bug: it leaves `parse`, and in `validate`, which a form is waiting on, it fails the field.
 */
export function consult<Result>(
  place: Place,
  code: string,
  call: () => Result | PromiseLike<Result>,
  judge: (result: Result) => Outcome,
): Outcome {
  let unfinished: Unfinished | undefined;
  const crash = (error: unknown): Outcome => {
    const { mode, options } = place.context;
    if (error instanceof Unfinished) unfinished = error;
    else if (mode.parsing) throw error;
    else return thrown(error, options).map((item) => toFailure(item, place, 'exception', nameOf(place)));
  };
  const outcome = ask<() => Outcome>(
    place,
    code,
    (answer) => {
      const onResult = (result: Result): void => answer(() => judge(result));
      const onError = (error: unknown): void => answer(() => crash(error));
      try {
        const result = call();
        if (isThenable(result)) (result as PromiseLike<Result>).then(onResult, onError);
        else onResult(result);
      } catch (error) {
        onError(error);
      }
    },
    (conclude) => conclude(),
  );
  // Its `get` came to a field that was not ready, so it is asked again once that is.
  return after(outcome, (verdict) =>
    unfinished ? after(unfinished.wait(), () => consult(place, code, call, judge)) : verdict,
  );
}
