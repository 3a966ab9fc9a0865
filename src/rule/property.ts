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

/** `validate` sees a class's getters, as async-validator does, but never `Object.prototype`. */
export function getInherited(holder: Container, key: Key): unknown {
  return key in Object.prototype ? undefined : holder[key];
}

/** Assignment that treats `__proto__` as an ordinary key. */
export function setOwn(holder: object, key: Key, value: unknown): void {
  if (key !== '__proto__') (holder as Container)[key] = value;
  else Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}

export function shallowCopy(value: unknown): Container {
  return (Array.isArray(value) ? value.slice() : { ...(value as object) }) as Container;
}

/** Whether a key is the text of an array's index. */
export function isIndex(key: Key): boolean {
  return `${+key >>> 0}` === key;
}

/** An object that is no instance of a class, from any realm. */
export function isPlainObject(value: unknown): value is Container {
  if (!isContainer(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A list or a plain object. */
export const isData = (value: unknown): value is Container => Array.isArray(value) || isPlainObject(value);

/** A Map, Set, FormData, Date or the like. Its data is under no key, so rules for keys would pass it unseen. */
export function hidesData(value: Container): boolean {
  // Only a method counts: a client could send the key `has`, and have the keys listed again for each of them.
  return typeof (value.has ?? value.getTime) === 'function' && !Object.keys(value).length;
}

/** The same, and any other built-in object with no keys, such as a File or a Promise. */
export function isOpaque(value: Container): boolean {
  if (value.constructor === Object && value.has === undefined) return false;
  const isBuiltIn = !/ (?:Object|Array)\]$/.test(Object.prototype.toString.call(value));
  return hidesData(value) || (isBuiltIn && !Object.keys(value).length);
}
