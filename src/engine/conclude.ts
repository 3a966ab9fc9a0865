import { failuresOf } from './defer.js';
import type { Failure, Outcome, Place, Verdict } from './model.js';
import { after, isPending } from './schedule.js';
import { toFirstFailure } from './schema-mode.js';
import { refuseAs } from './wording.js';

/** Where several rules describe one value, each may report its unknown keys or its type. This keeps one report. */
function withoutRepeats(failures: Failure[]): Failure[] {
  const nameOf = ({ path }: Failure): string => JSON.stringify(path);
  const reported = new Set(failures.filter(({ code, borrowed }) => !borrowed && code !== 'unknown_key').map(nameOf));
  const unknown = new Set<string>();
  return failures.filter((failure) => {
    const seen = failure.borrowed ? reported : failure.code === 'unknown_key' ? unknown : undefined;
    const isRepeat = seen?.has(nameOf(failure));
    seen?.add(nameOf(failure));
    return !isRepeat;
  });
}

/** The failures of a whole call, within its limits. */
export function conclude(verdict: Verdict, root: Place): Failure[] | undefined {
  const { run, mode, options } = root.context;
  let failures = run.halted ?? failuresOf(verdict);
  if (run.halted || !failures || options === toFirstFailure) return failures;
  // A huge key is in the name of each failure below it. Long names share a million characters, which keeps that linear.
  let room = 1e6;
  let max = 0;
  let repeats = false;
  while (max < failures.length && max + 2 <= mode.limit && room >= 0) {
    const { code, error, borrowed } = failures[max++];
    room += 1000 - (error.field?.length ?? 0);
    repeats ||= code === 'unknown_key' || !!borrowed;
  }
  if (max < failures.length) failures = failures.slice(0, max).concat(refuseAs(root, 'max_errors', { max }));
  return repeats ? withoutRepeats(failures) : failures;
}

/** The same for an outcome that may be yet to come. */
export function concluded(outcome: Outcome, root: Place): Outcome {
  return isPending(outcome) ? after(outcome, (verdict) => conclude(verdict, root)) : conclude(outcome, root);
}
