import type { Answer } from '../answer.js';
import type { Outcome, Pending, Run } from './model.js';
import { newPending, settle } from './schedule.js';

/** Goes on with a run from a timer or a promise, where an exception has no caller to reach. */
function resume(run: Run, work: () => void): void {
  if (run.over) return;
  try {
    work();
  } catch (error) {
    // The run ended within `work`, so this came from the user's own callback.
    if (run.over) throw error;
    run.crash!(error);
  }
}

/** Calls a validator, which may answer now or later. Its first answer counts, and `judge` reads it. */
export function ask(
  run: Run,
  call: (reply: (answer: Answer) => void) => void,
  judge: (it: Answer) => Outcome,
): Outcome {
  let first: Answer | undefined;
  let pending: Pending | undefined = undefined;
  call((answer) => {
    if (first) return;
    first = answer;
    if (pending) resume(run, () => settle(pending!, judge(answer)));
  });
  if (first) return judge(first);
  pending = newPending();
  return pending;
}
