import { isThenable } from '../rule/type.js';
import { thrown, toFailure } from './answer.js';
import type { Asker, Asking, Watcher } from './asker.js';
import { Unfinished } from './defer.js';
import type { Outcome, Place } from './model.js';
import { nameOf } from './place.js';
import { after } from './schedule.js';

type Answer<Result> = { result: Result; crashed?: undefined } | { error: unknown; crashed: true };

/**
 * Calls a user's function that returns a result or a promise of one. Unlike a validator it has no reason to throw, so
 * an exception is a bug: it leaves `parse`, and in `validate`, which a form is waiting on, it fails the field.
 */
export function consult<Result>(
  place: Place,
  asker: Asker,
  call: (watcher?: Watcher) => Result | PromiseLike<Result>,
  judge: (result: Result) => Outcome,
): Outcome {
  const { mode, options } = place.context;
  let unfinished: Unfinished | undefined;
  const crash = (error: unknown): Outcome => {
    if (error instanceof Unfinished) unfinished = error;
    else if (mode.parsing) throw error;
    else return thrown(error, options).map((item) => toFailure(item, place, 'exception', nameOf(place)));
  };
  const asking: Asking<Answer<Result>> = (answer, watcher) => {
    const onResult = (result: Result): void => answer({ result });
    const onError = (error: unknown): void => answer({ error, crashed: true });
    try {
      const result = call(watcher);
      if (isThenable(result)) (result as PromiseLike<Result>).then(onResult, onError);
      else onResult(result);
    } catch (error) {
      onError(error);
    }
  };
  const outcome = mode.ask(
    place,
    asking,
    (answer) => (answer.crashed ? crash(answer.error) : judge(answer.result)),
    asker,
  );
  // Its `get` came to a field that was not ready, so it is asked again once that is.
  return after(outcome, (verdict) =>
    unfinished ? after(unfinished.wait(), () => consult(place, asker, call, judge)) : verdict,
  );
}
