import type { AsyncOptions } from '../validator/descriptor.js';
import { end } from './ask.js';
import type { Outcome, Pending, Place, Run } from './model.js';
import { nameOf } from './place.js';
import { isPending, newPending, settle } from './schedule.js';
import { SchemaError } from '../validator/schema-error.js';
import { checkTimeout } from './timeout.js';

/** The gate of a synchronous call. */
export function refuseToWait(place: Place, start: () => Outcome): Outcome {
  const outcome = start();
  if (!isPending(outcome)) return outcome;
  end(place.context.run);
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
  concurrency ??= Infinity;
  checkTimeout(timeout);
  if (!(concurrency >= 1)) throw new SchemaError('concurrency must be at least 1');
  run.signal = signal;
  run.timeout = timeout;
  const queue: ((() => void) | undefined)[] = [];
  let head = 0;
  let active = 0;

  const launch = (call: () => Outcome): Outcome => {
    // Once aborted, nothing more starts, and nothing answers: the abort is the call's result.
    if (signal?.aborted) return newPending();
    const asked = call();
    if (!isPending(asked)) return asked;
    const pending = newPending();
    active++;
    asked.listener = (verdict) => {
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
  const gate = (call: () => Outcome): Outcome => {
    if (active + 1 <= concurrency) return launch(call);
    const pending: Pending = newPending();
    queue.push(() => settle(pending, launch(call)));
    return pending;
  };
  run.gate = (place, call, asker) => (outer ? outer(place, () => gate(call), asker) : gate(call));

  // Always later, so that a call that is aborted from the start rejects and does not throw.
  const abort = (): void =>
    queueMicrotask(() => {
      if (!run.over) run.crash!(toError(signal!.reason));
    });
  if (signal) (run.cleanups ??= new Set()).add(() => signal.removeEventListener('abort', abort));

  const outcome = signal?.aborted ? undefined : start();
  if (signal?.aborted) {
    abort();
    return newPending();
  }
  if (isPending(outcome)) signal?.addEventListener('abort', abort);
  return outcome;
}
