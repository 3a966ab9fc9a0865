import type { AsyncOptions } from '../validator/descriptor.js';
import { resume } from './ask.js';
import type { Outcome, Pending, Place, Run } from './model.js';
import { nameOf } from './place.js';
import { isPending, newPending, settle } from './schedule.js';
import { SchemaError } from './schema-error.js';
import { refuseAs } from './wording.js';

// `setTimeout` fires at once past this.
const LONGEST_DELAY = 2 ** 31 - 1;

/** The gate of a synchronous call. */
export function refuseToWait(place: Place, start: () => Outcome): Outcome {
  const outcome = start();
  if (!isPending(outcome)) return outcome;
  const field = nameOf(place);
  throw new SchemaError(`A rule of field "${field}" is asynchronous: use parseAsync or safeParseAsync`, field);
}

export function hasLimits({ signal, timeout, concurrency }: AsyncOptions): boolean {
  return !!signal || timeout !== undefined || concurrency !== undefined;
}

/** Starts a run under `signal`, `timeout` and `concurrency`. `toError` makes the exception for an abort's reason. */
export function withLimits(
  run: Run,
  { signal, timeout, concurrency }: AsyncOptions,
  start: () => Outcome,
  toError: (reason: unknown) => unknown,
): Outcome {
  timeout ??= Infinity;
  concurrency ??= Infinity;
  if (!(timeout >= 0)) throw new SchemaError('timeout must be a number of milliseconds');
  if (!(concurrency >= 1)) throw new SchemaError('concurrency must be at least 1');
  run.signal = signal;
  const timers = new Set<ReturnType<typeof setTimeout>>();
  const queue: ((() => void) | undefined)[] = [];
  let head = 0;
  let active = 0;

  const launch = (place: Place, call: () => Outcome): Outcome => {
    // Once aborted, nothing more starts, and nothing answers: the abort is the call's result.
    if (signal?.aborted) return newPending();
    const asked = call();
    if (!isPending(asked)) return asked;
    const pending = newPending();
    const expire = (): void => resume(run, () => settle(asked, refuseAs(place, 'timeout', { timeout })));
    const timer = timeout <= LONGEST_DELAY ? setTimeout(expire, timeout) : undefined;
    if (timer !== undefined) timers.add(timer);
    active++;
    asked.listener = (verdict) => {
      asked.listener = undefined;
      clearTimeout(timer);
      timers.delete(timer!);
      active--;
      settle(pending, verdict);
      while (head < queue.length && active + 1 <= concurrency && !run.over) {
        const next = queue[head]!;
        queue[head++] = undefined;
        next();
      }
    };
    return pending;
  };

  const outer = run.gate;
  const gate = (place: Place, call: () => Outcome): Outcome => {
    if (active + 1 <= concurrency) return launch(place, call);
    const pending: Pending = newPending();
    queue.push(() => settle(pending, launch(place, call)));
    return pending;
  };
  run.gate = outer ? (place, call, code) => outer(place, () => gate(place, call), code) : gate;

  // Always later, so that a call that is aborted from the start rejects and does not throw.
  const abort = (): void => queueMicrotask(() => void (run.over || run.crash!(toError(signal!.reason))));
  run.release = () => {
    timers.forEach(clearTimeout);
    signal?.removeEventListener('abort', abort);
  };

  const outcome = signal?.aborted ? undefined : start();
  if (signal?.aborted) return (abort(), newPending());
  if (isPending(outcome)) signal?.addEventListener('abort', abort);
  return outcome;
}
