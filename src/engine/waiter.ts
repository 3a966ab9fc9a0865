import type { UserFunction } from '../tree/node.js';
import type { AsyncOptions } from '../validator/descriptor.js';
import { isDevelopment } from '../validator/development.js';
import { SchemaError } from '../validator/schema-error.js';
import { Answers, begin, note, type Entry } from './ask.js';
import { optionAt } from './labels.js';
import type { Place } from './place.js';

// `setTimeout` fires at once past this.
export const LONGEST_DELAY = 2 ** 31 - 1;

const SILENCE = 5000;

/** A validator that forgets its callback hangs a form or a request, with nothing to show why. Gives what ends the watch. */
export function watchSilence(
  rule: UserFunction,
  { name }: Place,
  after: (delay: number, action: () => void) => () => void,
): (() => void) | undefined {
  if (rule.kind !== 'descriptor' || !isDevelopment()) return;
  const advice = 'It has to call its callback, or return a result or a promise, for every value';
  return after(SILENCE, () =>
    console.warn(`rulewright: The validator of field "${name}" has not answered for five seconds. ${advice}`),
  );
}

export function checkTimeout(timeout: number | undefined): void {
  if (timeout !== undefined && !(timeout >= 0)) throw new SchemaError('timeout must be a number of milliseconds');
}

export function hasLimits({ signal, timeout, concurrency }: AsyncOptions): boolean {
  return !!signal || timeout !== undefined || concurrency !== undefined;
}

/** A function that waits for its turn under `concurrency`. */
interface Queued {
  readonly entry: Entry;
  readonly rule: UserFunction;
  readonly place: Place;
  next: Queued | undefined;
}

/** Waits for the functions of an asynchronous call, under its `timeout`, `concurrency` and `signal`. */
export class Waiter {
  readonly answers = new Answers();
  /** The walk is not the call's first. */
  isRepeat = false;
  /** Something has been answered since the last walk, so another may get further. */
  hasNews = false;
  /** The functions that have not answered. */
  active = 0;
  /** Hear when all have answered, or when the call has failed. */
  onIdle!: () => void;
  onError!: (error: unknown) => void;
  private isOver = false;
  private readonly concurrency: number;
  private firstQueued: Queued | undefined = undefined;
  private lastQueued: Queued | undefined = undefined;
  private timers: Set<ReturnType<typeof setTimeout>> | undefined = undefined;

  constructor(private readonly options: AsyncOptions) {
    checkTimeout(options.timeout);
    this.concurrency = options.concurrency ?? Infinity;
    if (!(this.concurrency >= 1)) throw new SchemaError('concurrency must be at least 1');
  }

  start(entry: Entry, rule: UserFunction, given: Place): void {
    // A function may use its place late, when the field has gone on to its next rule.
    const place = given.copy();
    if (this.hasRoom()) {
      this.launch(entry, rule, place);
      given.waitsFor = place.waitsFor;
    } else {
      entry.state = 'waiting';
      const queued = { entry, rule, place, next: undefined };
      if (this.firstQueued) this.lastQueued!.next = queued;
      else this.firstQueued = queued;
      this.lastQueued = queued;
    }
  }

  end(): void {
    this.isOver = true;
    this.timers?.forEach(clearTimeout);
  }

  private hasRoom(): boolean {
    return this.active + 1 <= this.concurrency && !this.options.signal?.aborted;
  }

  private launch(entry: Entry, rule: UserFunction, place: Place): void {
    entry.state = 'new';
    const promise = begin(entry, rule, place);
    if (!promise) return;
    entry.state = 'waiting';
    this.active++;
    const settle = (state: Entry['state'], result: unknown): void => {
      if (entry.state !== 'waiting' || this.isOver) return;
      note(entry, state, result);
      this.hasNews ||= state !== 'new';
      stopClock?.();
      stopWatching?.();
      if (state === 'thrown' && !place.scope.call.plan.validating) return this.onError(result);
      this.active--;
      this.drain();
    };
    const timeout = this.options.timeout ?? optionAt(place.scope, 'timeout');
    const stopClock =
      (timeout ?? Infinity) > LONGEST_DELAY ? undefined : this.after(timeout!, () => settle('late', timeout));
    const stopWatching = timeout === undefined ? watchSilence(rule, place, this.after.bind(this)) : undefined;
    promise.then(
      (result) => settle(place.wasTooEarly ? 'new' : 'answered', result),
      (error) => settle(place.wasTooEarly ? 'new' : 'thrown', error),
    );
  }

  /** Runs `action` later, unless the call is over by then. Gives the function that cancels it. */
  private after(delay: number, action: () => void): () => void {
    const timer = setTimeout(action, delay);
    const timers = (this.timers ??= new Set()).add(timer);
    return () => (timers.delete(timer), clearTimeout(timer));
  }

  private drain(): void {
    try {
      while (this.firstQueued && this.hasRoom()) {
        const { entry, rule, place, next } = this.firstQueued;
        this.firstQueued = next;
        this.launch(entry, rule, place);
      }
    } catch (error) {
      return this.onError(error);
    }
    if (!this.active) this.onIdle();
  }
}
