import { resume } from './ask.js';
import type { Pending, Place } from './model.js';
import { newPending, settle } from './schedule.js';
import { SchemaError } from '../validator/schema-error.js';
import { refuseAs } from './wording.js';

// `setTimeout` fires at once past this.
const LONGEST_DELAY = 2 ** 31 - 1;

export function checkTimeout(timeout: number | undefined): void {
  if (timeout !== undefined && !(timeout >= 0)) throw new SchemaError('timeout must be a number of milliseconds');
}

/** The verdict of `asked`, or a failure if that has not come within `timeout` milliseconds. */
export function withTimeout(asked: Pending, place: Place, timeout: number): Pending {
  if (timeout > LONGEST_DELAY) return asked;
  const { run } = place.context;
  const expire = (): void => resume(run, () => settle(asked, refuseAs(place, 'timeout', { timeout })));
  const timer = setTimeout(expire, timeout);
  const cancel = (): void => clearTimeout(timer);
  const cleanups = (run.cleanups ??= new Set()).add(cancel);

  const pending = newPending();
  asked.listener = (verdict) => {
    asked.listener = undefined;
    cancel();
    cleanups.delete(cancel);
    settle(pending, verdict);
  };
  return pending;
}
