import type { Outline } from '../../tree/outline.js';
import { quote, RequestError } from './request-error.js';
import { checkTree, type Limits } from './limits.js';

/** A name and a value of a query or a form. */
export type Field = [name: string, value: unknown];

const MAX_BRACKETS = 32;

/** What was sent under one name: values and appended rows, or else keys. */
class Slot {
  items: unknown[] = [];
  keys = new Map<string, Slot>();
  /** Written with `[]`, so a list even with one item. */
  appended = false;
}

/** `a[b][]` is `a`, `b` and `''`. A name whose brackets do not pair up is one key. */
function splitName(name: string): string[] {
  const start = name.indexOf('[');
  if (start < 1 || !name.endsWith(']')) return [name];
  const keys = name.slice(start + 1, -1).split('][');
  return keys.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, start)].concat(keys);
}

/** The keys of a name. Its dots part keys too where the rules have fields below its first, as `a.b` and `a[0].b` want. */
function keysOf(name: string, outline: Outline | undefined): string[] {
  const keys = splitName(name);
  const [head] = name.split(/[.[]/, 1);
  if (!outline?.keys.has(head) || !outline.child(head)?.containers.length) return keys;
  if (keys[0] !== head && outline.keys.has(keys[0])) return keys;
  const dotted = splitName(name.replace(/\[[^[\]]*\]|\.([^.[\]]+)/g, (text, key) => (key ? `[${key}]` : text)));
  return dotted[0] === head ? dotted : keys;
}

function insert(root: Slot, [name, value]: Field, keys: string[], subject: string): void {
  const refuse = (problem: string): never => {
    throw new RequestError(400, `The field ${quote(name)} of the ${subject} ${problem}`);
  };
  const unmixed = (other: number): unknown => other && refuse('uses one name both for values and for named keys');
  if (keys.length > MAX_BRACKETS + 1) refuse(`is nested more than ${MAX_BRACKETS} levels deep`);
  if (keys.includes('__proto__')) refuse('uses the reserved name __proto__');
  let slot = root;
  for (const [index, key] of keys.entries()) {
    if (key || !index) {
      unmixed(slot.items.length);
      if (!slot.keys.has(key)) slot.keys.set(key, new Slot());
      slot = slot.keys.get(key)!;
    } else {
      unmixed(slot.keys.size);
      slot.appended = true;
      slot.items.push((slot = new Slot()));
    }
  }
  unmixed(slot.keys.size);
  slot.items.push(value);
}

/** Numbered keys are a list where the rules want one, with any gaps closed. With no word from them, only 0, 1, 2… are. */
function isList(keys: string[], outline: Outline | undefined): boolean {
  if (!keys.every((key) => /^(?:0|[1-9]\d{0,14})$/.test(key))) return false;
  // Closing a gap would move an item to the rule of another position.
  if (outline?.type === 'array' && !outline.keys.size) return true;
  return outline?.type !== 'object' && keys.every((key) => +key < keys.length);
}

function toObject({ keys }: Slot, outline: Outline | undefined): Record<string, unknown> {
  return Object.fromEntries([...keys].map(([key, slot]) => [key, toValue(slot, outline?.child(key))]));
}

function toValue(slot: Slot, outline: Outline | undefined): unknown {
  const keys = [...slot.keys.keys()];
  if (keys.length && !isList(keys, outline)) return toObject(slot, outline);
  const items = keys.length ? keys.sort((a, b) => +a - +b).map((key) => slot.keys.get(key)) : slot.items;
  const values = items.map((item, index) => (item instanceof Slot ? toValue(item, outline?.child(`${index}`)) : item));
  return keys.length || slot.appended || values.length > 1 ? values : values[0];
}

/** Builds arrays and objects from repeated and bracketed names. `subject` names the source, for errors. */
export function nest(fields: Iterable<Field>, outline: Outline | undefined, subject: string, limits: Limits): object {
  const root = new Slot();
  let count = 0;
  for (const field of fields) {
    if (++count > limits.maxFields) {
      throw new RequestError(subject === 'body' ? 413 : 400, `The ${subject} has more than ${limits.maxFields} fields`);
    }
    insert(root, field, keysOf(field[0], outline), subject);
  }
  const data = toObject(root, outline);
  checkTree(data, subject);
  return data;
}

/** The fields of a map in which a repeated name has a list. */
export function fieldsOf(map: object): Field[] {
  return Object.entries(map).flatMap(([name, value]) => [value].flat().map((item): Field => [name, item]));
}
