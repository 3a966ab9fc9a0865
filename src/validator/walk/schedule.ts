import type { Outcome, Pending, Verdict } from './model.js';

export function isPending(outcome: Outcome): outcome is Pending {
  return outcome !== undefined && !Array.isArray(outcome);
}

export function newPending(): Pending {
  return { listener: undefined };
}

/** Gives `pending` the verdict of `outcome`, now or when it comes. */
export function settle(pending: Pending, outcome: Outcome): void {
  if (isPending(outcome)) outcome.listener = (verdict) => settle(pending, verdict);
  else pending.listener?.(outcome);
}

/** Goes on from a verdict: at once if it is there, otherwise when it comes. */
export function after(outcome: Outcome, next: (verdict: Verdict) => Outcome): Outcome {
  if (!isPending(outcome)) return next(outcome);
  const pending = newPending();
  outcome.listener = (verdict) => settle(pending, next(verdict));
  return pending;
}

/** Adds to a list that is being gathered. */
export function append(gathered: Verdict, more: Verdict): Verdict {
  if (!gathered || !more) return gathered ?? more;
  for (const error of more) gathered.push(error);
  return gathered;
}

/**
 * Runs checks `index` to `count - 1`, after the `errors` so far and a check that gave `outcome`. If `serial`, each
 * starts when the one before it has passed. Callers go through passing checks themselves, which needs no closure.
 */
export function schedule(
  outcome: Outcome,
  index: number,
  count: number,
  start: (index: number) => Outcome,
  serial: boolean | undefined,
  errors?: Verdict,
): Outcome {
  let waiting = 0;
  let whole: Pending | undefined;

  // A loop, so that no number of checks overflows the stack.
  const advance = (outcome?: Outcome): void => {
    for (;;) {
      if (isPending(outcome)) {
        waiting++;
        outcome.listener = (late) => {
          errors = append(errors, late);
          if (serial) advance();
          if (!--waiting && whole) settle(whole, errors);
        };
        if (serial) return;
      } else errors = append(errors, outcome);
      if (index >= count || (serial && errors)) return;
      outcome = start(index++);
    }
  };
  advance(outcome);
  return waiting ? (whole = newPending()) : errors;
}
