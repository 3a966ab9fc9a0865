import { getOwn, setOwn, type Container } from '../../rule/property.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { read, type Path } from '../../rule/field-path.js';
import type { FieldError } from './types.js';

/** An object with no prototype, so that a field named `constructor` has no errors until it fails. */
export function toRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.assign(Object.create(null), Object.fromEntries(entries));
}

/** The list under a name, which is started if there is none. */
export function listAt<Item>(lists: Map<string, Item[]>, name: string): Item[] {
  if (!lists.has(name)) lists.set(name, []);
  return lists.get(name)!;
}

/** Each field's messages, once each. */
export function byField(errors: readonly FieldError[]): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const { field = '', message } of errors) {
    const list = listAt(lists, field);
    if (!list.includes(message)) list.push(message);
  }
  return lists;
}

/** The results for some fields, as one whose data holds each field at its path. */
export function merge(paths: Path[], results: ParseResult<unknown>[], model: unknown): ParseResult<Values> {
  const errors = results.flatMap((result) => result.errors ?? []);
  if (errors.length) return { success: false, errors };
  const data: Container = {};
  // The deepest first, so that nothing is written into a value that may be the model's own.
  const parts = paths.map((path, index) => ({ path, value: results[index].data }));
  for (const { path, value } of parts.sort((a, b) => b.path.length - a.path.length)) {
    if (!path.length) return { success: true, data: value as Values };
    let holder = data;
    path.slice(0, -1).forEach((key, depth) => {
      if (!getOwn(holder, key)) setOwn(holder, key, Array.isArray(read(model, path.slice(0, depth + 1))) ? [] : {});
      holder = holder[key] as Container;
    });
    if (value !== undefined) setOwn(holder, path[path.length - 1], value);
  }
  return { success: true, data };
}
