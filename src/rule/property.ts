export type Key = string | number;
export type Container = Record<Key, unknown>;

/** Called directly within a `for…in`, it costs nothing, since V8 knows the answer. */
export const { hasOwnProperty } = Object.prototype;

export function hasOwn(holder: unknown, key: Key): boolean {
  return hasOwnProperty.call(holder, key);
}

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

/** The own property `key` of any value, or `undefined`. */
export function getOwn(holder: unknown, key: Key): unknown {
  return isContainer(holder) && hasOwn(holder, key) ? holder[key] : undefined;
}

/** Assignment that treats `__proto__` as an ordinary key. */
export function setOwn(holder: object, key: Key, value: unknown): void {
  if (key !== '__proto__') (holder as Container)[key] = value;
  else Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}

export function shallowCopy(value: unknown): Container {
  return (Array.isArray(value) ? value.slice() : { ...(value as object) }) as Container;
}

/** A Map, Set, FormData, Date or the like. Its data is under no key, so rules for keys would pass it unseen. */
export function hidesData(value: Container): boolean {
  return !!(value.has ?? value.getTime) && !Object.keys(value).length;
}
