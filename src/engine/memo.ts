import { isContainer } from '../rule/property.js';
import { isString } from '../rule/type.js';
import type { Place } from './model.js';

/** What lasts for one call, and so can keep what its rules have worked out. */
export interface Memory {
  memo?: Map<unknown, unknown>;
}

/** What a call remembers under `key`. */
export function remember<Value extends object>(memory: Memory, key: unknown, make: () => Value): Value {
  const memo = (memory.memo ??= new Map());
  return memo.get(key) ?? memo.set(key, make()).get(key);
}

/** Shorter text costs less to go over again than to look up. */
const LONG_TEXT = 200;

/** `derive(value)`, worked out once in a call for a value that may be large. */
export function cached<Result>(memory: Memory, derive: (value: unknown) => Result, value: unknown): Result {
  if (!isContainer(value) && !(isString(value) && value.length > LONG_TEXT)) return derive(value);
  const results = remember(memory, derive, () => new Map<unknown, Result>());
  if (!results.has(value)) results.set(value, derive(value));
  return results.get(value)!;
}

/** `call()`, which asks `source` about `value`. Where generated code has been here first, its result from then. */
export function recalled<Result>(place: Place, source: object, value: unknown, call: () => Result): Result {
  const { run } = place.context;
  return run.recall ? run.recall(place, { source, value }, call) : call();
}
