import type { Context, Deferred, Failure, Finding, Outcome, Pending, Place, Run, Verdict } from './model.js';
import { after, schedule } from './schedule.js';

// The second phase. A rule that looks beyond its own value leaves a `Deferred` where its failures would stand, and is
// judged once the first phase has built the output.

/** Failures end the first phase only after so many more, since a relation before them may read the fields after. */
export const SPARE_FAILURES = 1000;

export const isDeferred = (finding: Finding): finding is Deferred => 'judge' in finding;

/** The failures of a verdict that has been through `judgeAll`. */
export const failuresOf = (verdict: Verdict): Failure[] | undefined => verdict as Failure[] | undefined;

export const hasFailed = (verdict: Verdict): boolean => !!verdict?.some(({ undecided }) => !undecided);

export const readsOthers = (verdict: Verdict): boolean => !!verdict?.some((it) => isDeferred(it) && it.readsOthers);

/** Keeps the walk going past one more finding. */
export function makeRoom(run: Run): void {
  run.slack = (run.slack || SPARE_FAILURES) + 1;
}

export function defer({ context }: Place, judge: () => Outcome, readsOthers: boolean, undecided = true): Deferred[] {
  if (undecided) makeRoom(context.run);
  return [{ judge, readsOthers, undecided }];
}

/** Thrown by the reading of a field that another walk has not finished. */
export class Unfinished extends Error {
  constructor(readonly wait: () => Pending | undefined) {
    super('The field that this rule reads is still being checked');
  }
}

/** Calls `judge`, and again later if what it reads is not there yet. */
export function whenReadable(judge: () => Outcome): Outcome {
  try {
    return judge();
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    return after(error.wait(), () => whenReadable(judge));
  }
}

function judgeOne({ judge }: Deferred, context: Context): Outcome {
  const outcome = whenReadable(judge);
  return outcome && after(outcome, (verdict) => judgeAll(verdict, context));
}

/** Judges all that was put off in a verdict, in order. What it gives holds only failures. */
export function judgeAll(verdict: Verdict, context: Context): Outcome {
  if (!verdict) return;
  const { mode, options } = context;
  let index = 0;
  let outcome: Outcome;
  // Most relations hold, and a loop needs no closure.
  for (let next = verdict[0]; !outcome && next && isDeferred(next); next = verdict[index]) {
    outcome = judgeOne(next, context);
    index++;
  }
  if (index === verdict.length) return outcome;

  // One rule may have given several failures, which `first` does not part.
  const tasks: (Deferred | Failure[])[] = [];
  for (const finding of verdict.slice(index)) {
    const last = tasks[tasks.length - 1];
    if (isDeferred(finding)) tasks.push(finding);
    else if (Array.isArray(last) && last[0].error.field === finding.error.field) last.push(finding);
    else tasks.push([finding]);
  }
  const start = (at: number): Outcome => {
    const task = tasks[at];
    return Array.isArray(task) ? task : judgeOne(task, context);
  };
  const policy = { serial: !!options.first, limit: options.first ? 1 : mode.limit, ordered: mode.parsing };
  return schedule(outcome, 0, tasks.length, start, policy);
}

/** The same for an outcome that may be yet to come. */
export function judged(outcome: Outcome, context: Context): Outcome {
  return outcome && after(outcome, (verdict) => judgeAll(verdict, context));
}
