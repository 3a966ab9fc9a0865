// Reads and changes the data by path. In a path, a number is a row of a list, and a string is a key.

export const isObject = (value) => value != null && Object.getPrototypeOf(value) === Object.prototype;

/** A lone value counts as a list of one, as it does under `coerce`. */
export const asList = (value) => (Array.isArray(value) ? value : value == null ? [] : [value]);

/** Only own keys count, so that a field may be named `constructor`. */
export function childOf(parent, key) {
  if (isObject(parent)) return Object.hasOwn(parent, key) ? parent[key] : undefined;
  return typeof key === 'number' ? asList(parent)[key] : undefined;
}

const isEmpty = (value) =>
  value === undefined || ((isObject(value) || Array.isArray(value)) && !Object.keys(value).length);

/** A copy of `data` with `value` at the path. A key that is left with nothing in it goes, but a row stays. */
export function withValue(data, path, value) {
  if (!path.length) return value;
  const [key, ...rest] = path;
  const child = withValue(childOf(data, key), rest, value);
  if (typeof key === 'number' && !isObject(data)) return Object.assign([...asList(data)], { [key]: child });
  // A computed key is an ordinary one, even if it is `__proto__`.
  const copy = { ...(isObject(data) && data), [key]: child };
  if (isEmpty(child)) delete copy[key];
  return copy;
}
