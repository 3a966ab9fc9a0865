import { parsePath } from '../rule/path.js';
import { getOwn, type Key } from '../rule/property.js';
import { isString } from '../rule/type.js';

// What a refinement says of a value.

export interface Problem {
  readonly keys: readonly Key[];
  readonly message?: string;
}

/** The keys of a `path`, which is a dotted name or a list of them. */
export function keysOfPath(path: unknown): Key[] {
  return isString(path) ? parsePath(path).map((key) => key ?? '*') : ([path ?? []].flat() as Key[]);
}

/** Only `true` and an empty list name no problem. Whatever else is returned is one, with or without a message. */
export function problemsIn(answer: unknown): Problem[] {
  if (answer === true) return [];
  return Array.from(Array.isArray(answer) ? answer : [answer], (item) => {
    const message = isString(item) ? item : getOwn(item, 'message');
    return { keys: keysOfPath(getOwn(item, 'path') || []), message: isString(message) ? message : undefined };
  });
}
