import type { ValidateError } from '../validator/descriptor.js';

/** Also by its tag, since an Error may come from another realm, such as a frame or a test's window. */
function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

function define(holder: object, key: PropertyKey, value: unknown, enumerable: boolean | undefined): void {
  Object.defineProperty(holder, key, { value, enumerable, writable: true, configurable: true });
}

/** An Error of the same class, with all that `error` has, such as `cause` and `stack`. */
function cloneError(error: Error): Error {
  const clone = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error));
  // A getter may read private state, as those of DOMException do, which only the original has.
  for (let above = Object.getPrototypeOf(error); above; above = Object.getPrototypeOf(above)) {
    for (const key of Reflect.ownKeys(above)) {
      if (key !== '__proto__' && Object.getOwnPropertyDescriptor(above, key)!.get) {
        Object.defineProperty(clone, key, { get: () => Reflect.get(error, key), configurable: true });
      }
    }
  }
  for (const key of Reflect.ownKeys(error)) {
    define(clone, key, Reflect.get(error, key), Object.getOwnPropertyDescriptor(error, key)!.enumerable);
  }
  return clone;
}

/** A validator's error with `additions` on top. It is a copy, since one error may be frozen, or serve many fields. */
export function copyError(error: ValidateError, additions: ValidateError): ValidateError {
  if (!isError(error)) return { ...error, ...additions };
  const clone = cloneError(error);
  // Enumerable, so that `message` survives a spread or `JSON.stringify`.
  for (const [key, value] of Object.entries(additions)) define(clone, key, value, true);
  return clone;
}
