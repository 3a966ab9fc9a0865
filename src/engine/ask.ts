import type { Asking } from './asker.js';
import type { Outcome, Pending, Place, Run } from './model.js';
import { newPending, settle } from './schedule.js';

export function end(run: Run): void {
  run.over = true;
  run.cleanups?.forEach((cleanUp) => cleanUp());
}

/** Goes on with a run from a timer or a promise, where an exception has no caller to reach. */
export function resume(run: Run, work: () => void): void {
  if (run.over) return;
  try {
    work();
  } catch (error) {
    // The run ended within `work`, so this came from the user's own callback.
    if (run.over) throw error;
    run.crash!(error);
  }
}

/** Calls a user's function, which may answer now or later. Its first answer counts, and `judge` reads it. */
export function ask<Answer>(place: Place, call: Asking<Answer>, judge: (answer: Answer) => Outcome): Outcome {
  let answers: [Answer] | undefined;
  let pending: Pending | undefined = undefined;
  call((answer) => {
    if (answers) return;
    answers = [answer];
    // A pending with no listener has timed out.
    if (pending?.listener) resume(place.context.run, () => settle(pending!, judge(answer)));
  });
  if (answers) return judge(answers[0]);
  pending = newPending();
  return pending;
}
