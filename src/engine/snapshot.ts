import { isData, setOwn, shallowCopy, type Container } from '../rule/property.js';

function isUnchanged(original: Container, copy: Container): boolean {
  // Unlike `every`, `findIndex` also comes to an item that has been deleted.
  if (Array.isArray(original))
    return original.length === copy.length && original.findIndex((item, index) => !Object.is(item, copy[index])) < 0;
  const keys = Object.keys(original);
  return keys.length === Object.keys(copy).length && keys.every((key) => Object.is(original[key], copy[key]));
}

/**
 * An asynchronous call walks its input more than once, and the caller may edit it in between. This gives a function for
 * the input as it is now: the input itself while that is unchanged, and otherwise a copy of what it was.
 */
export function snapshotOf(input: unknown): () => unknown {
  const copies = new Map<unknown, Container>();
  const keep = (value: unknown): unknown =>
    isData(value) && !copies.has(value) && copies.set(value, shallowCopy(value));
  keep(input);
  // A Map's loop also visits what is added during it.
  for (const copy of copies.values()) Object.values(copy).forEach(keep);

  let restored: Container | undefined;
  return () => {
    if (restored) return restored;
    if ([...copies].every(([original, copy]) => isUnchanged(original as Container, copy))) return input;
    for (const copy of copies.values())
      for (const [key, value] of Object.entries(copy)) setOwn(copy, key, copies.get(value) ?? value);
    return (restored = copies.get(input));
  };
}
