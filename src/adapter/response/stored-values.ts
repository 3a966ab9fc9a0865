// How `formatResponse` reads the values that a program or a database holds, and writes what JSON lacks.
import { withoutZeroFraction } from '../../rule/coerce.js';
import { isDate } from '../../rule/date.js';
import { isFile } from '../../rule/file.js';
import { getInherited, hasOwn, isContainer, isOpaque, isPlainObject, type Container } from '../../rule/property.js';
import { isFunction, isObject, isString, isThenable } from '../../rule/type.js';
import { once } from '../../tree/node.js';

export function refuse(path: readonly unknown[], problem: string): never {
  throw new TypeError(`Cannot format the response: ${path.join('.') || 'the data'} ${problem}`);
}

export const UNSETTLED = 'is a promise: await it';

const shownBy = (value: unknown): unknown => (isContainer(value) && isFunction(value.toJSON) ? value.toJSON() : value);

/**
 * A record as a plain object, which is all that the evaluator reads. Any of its getters answers, but only `named` keys
 * and those that its `toJSON` gives are listed, since that may be what hides its secrets and its own workings.
 */
export function asPlain(record: unknown, named: string[] = []): unknown {
  if (!isObject(record) || (isPlainObject(record) && !record.toJSON) || isOpaque(record)) return record;
  const shown = once((): Container => Object(shownBy(record)));
  let isListed = false;
  const get = (_: object, key: string): unknown => {
    const value = isListed && !named.includes(key) && hasOwn(shown(), key) ? shown()[key] : getInherited(record, key);
    return isFunction(value) ? value.bind(record) : value;
  };
  const ownKeys = (): string[] => ((isListed = true), [...new Set([...named, ...Object.keys(shown())])]);
  return new Proxy({}, { get, ownKeys, getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true }) });
}

/** What a database gives, as a value of the kind that the rules of a type look at. */
export function simplified(value: unknown, type?: string): unknown {
  if (typeof value === 'bigint')
    return (type === 'integer' || type === 'number') && Number.isSafeInteger(Number(value))
      ? Number(value)
      : `${value}`;
  if (!isContainer(value)) return isString(value) && type === 'integer' ? withoutZeroFraction(value) : value;
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  if (isDate(value) && (type === 'date' || type === 'number' || isNaN(+value)))
    return type === 'number' ? +value : value;
  return type === 'object' ? value : shownBy(value);
}

/** The evaluator's output as JSON. A date and a bigint are text, a set is a list, and a map is an object. */
export function toJson(given: unknown, maxDepth: number, path: unknown[] = []): unknown {
  if (isThenable(given)) refuse(path, UNSETTLED);
  const value = simplified(given);
  if (typeof value === 'number' && !isFinite(value)) refuse(path, 'must be a number');
  if (!isContainer(value) || isFile(value)) return isFunction(value) ? undefined : value;
  if (isDate(value)) refuse(path, 'must be a valid date');
  if (path.length > maxDepth) refuse(path, 'is nested too deeply');
  if (given instanceof Map && (Object.keys(value).length < given.size || [...given.keys()].some(isContainer)))
    refuse(path, 'has keys that JSON cannot tell apart');
  const below = (item: unknown, key: unknown): unknown => {
    path.push(key);
    const json = toJson(item, maxDepth, path);
    path.pop();
    return json;
  };
  if (Array.isArray(value)) return Array.from(value, below);
  const entries = Object.keys(value).map((key) => [key, below(value[key], key)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}
