import { hasOwn, isContainer, isData, isPlainObject, setOwn, type Container } from './property.js';

/** A copy of all the arrays and plain objects in a value, for a function that may change what it is given. */
export function copyData(value: unknown): unknown {
  if (!isContainer(value)) return value;
  const copies = new Map<Container, Container>();
  const copyOf = (item: unknown): unknown => {
    if (!isData(item)) return item;
    const original = item as Container;
    if (!copies.has(original)) {
      copies.set(original, Array.isArray(item) ? new Array(item.length) : Object.create(Object.getPrototypeOf(item)));
    }
    return copies.get(original);
  };
  const result = copyOf(value);
  // A Map's loop also visits what is added during it, so no depth or cycle needs the stack.
  for (const [original, copy] of copies) {
    for (const key of Object.keys(original)) setOwn(copy, key, copyOf(original[key]));
    for (const key of Object.getOwnPropertySymbols(original)) {
      Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(original, key)!);
    }
  }
  return result;
}

/** `made`, without the keys that `given` lacks, at any depth. The rows of a list stay whole, unless it is `inRows` too. */
export function onlyGiven(made: unknown, given: unknown, inRows: boolean): unknown {
  if (given === undefined) return;
  if (made === given) return made;
  if (inRows && Array.isArray(made) && Array.isArray(given) && made.length === given.length) {
    return made.map((item, index) => onlyGiven(item, given[index], inRows));
  }
  if (!isPlainObject(made) || !isPlainObject(given)) return made;
  const kept = Object.keys(made).filter((key) => given[key] !== undefined && hasOwn(given, key));
  // With keys of its own in place of given ones, it is a transform's work, and to drop them would lose data.
  const isReshaped = kept.length < Object.keys(given).length && kept.length < Object.keys(made).length;
  return isReshaped ? made : Object.fromEntries(kept.map((key) => [key, onlyGiven(made[key], given[key], inRows)]));
}
