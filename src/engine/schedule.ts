import type { Finding, Outcome, Pending, Verdict } from './model.js';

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

export function join(first: Verdict, second: Verdict): Verdict {
  return first && second ? first.concat(second) : (first ?? second);
}

/** Adds to a list that is being gathered. `more` is copied, since a rule may have remembered it. */
export function append(gathered: Verdict, more: Finding[]): Finding[] {
  if (!gathered) return more.slice();
  for (const failure of more) gathered.push(failure);
  return gathered;
}

/** How to run a list of tasks. */
export interface Policy {
  /** A task starts only when the one before it has answered. */
  serial: boolean;
  /** No task starts once there are so many failures. */
  limit: number;
  /** Failures keep the order of their tasks, rather than the order in which they came. */
  ordered: boolean;
}

/**
 * Runs tasks `index` to `count - 1`, after the failures `before` and a task that gave `outcome`. Callers go through
 * passing tasks themselves, which needs no closure. This is a loop too, so no number of tasks overflows the stack.
 */
export function schedule(
  outcome: Outcome,
  index: number,
  count: number,
  start: (index: number) => Outcome,
  { serial, limit, ordered }: Policy,
  before?: Verdict,
): Outcome {
  const parts: Verdict[] = [];
  let found = 0;
  let waiting = 0;
  let whole: Pending | undefined;

  const collect = (verdict: Verdict, slot = parts.length): void => {
    if (!verdict) return;
    parts[slot] = verdict;
    for (const { undecided } of verdict) if (!undecided) found++;
  };

  const verdict = (): Verdict => parts.reduce((all, part) => (part ? append(all, part) : all), undefined);

  const advance = (outcome?: Outcome): void => {
    for (;;) {
      if (isPending(outcome)) {
        const slot = ordered ? parts.push(undefined) - 1 : undefined;
        waiting++;
        outcome.listener = (late) => {
          collect(late, slot);
          if (serial) advance();
          if (!--waiting && whole) settle(whole, verdict());
        };
        if (serial) return;
      } else collect(outcome);
      if (index >= count || found >= limit) return;
      outcome = start(index++);
    }
  };

  collect(before);
  advance(outcome);
  return waiting ? (whole = newPending()) : verdict();
}
