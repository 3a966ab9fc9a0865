import { isString } from '../../rule/type.js';
import type { Parser } from '../../schema/cache.js';
import { outlineOf, type Outline } from '../outline.js';
import { keysOf, rulesAt } from './field-names.js';
import { checkCount, checkTree, type Limits } from './limits.js';
import { isCheckbox, isForPhp, splitNumbers, wouldBeCounted } from './repeated.js';
import { quote, RequestError } from './request-error.js';

/** A name and a value of a query or a form. */
export interface Field {
  name: string;
  value: unknown;
  /** The keys that the name stands for, where they are known. */
  keys?: string[];
  /** Its bytes were not valid in their charset. */
  isGarbled?: boolean;
}

export const MAX_BRACKETS = 32;

/** What was sent under one name: values and appended rows, or else keys. */
class Slot {
  items: unknown[] = [];
  keys = new Map<string, Slot>();
  /** Written with `[]`, so a list even with one item. */
  appended = false;
  /** The name under which its last value was sent. */
  name = '';
}

/** Whether a row has no value yet under `keys`. So `rows[][id]` and `rows[][name]` fill one row, until a key repeats. */
function hasRoom(row: unknown, [key, ...below]: string[]): row is Slot {
  if (!(row instanceof Slot) || !key || row.items.length) return false;
  const slot = row.keys.get(key);
  return !slot || (below[0] === '' ? !slot.keys.size : hasRoom(slot, below));
}

/** A browser sends each line break as CRLF, where the control that it came from holds one character. */
export const withPlainBreaks = (value: unknown): unknown => (isString(value) ? value.replace(/\r\n/g, '\n') : value);

/** What is wrong with a field matters only if it `isRead`: a link may have any tracking parameters added to it. */
function insert(
  root: Slot,
  { name, value, isGarbled }: Field,
  keys: string[],
  subject: string,
  isRead: () => boolean,
): void {
  const refuse = (problem: string): never => {
    throw new RequestError(400, `The field ${quote(name)} of the ${subject} ${problem}`);
  };
  const unmixed = (other: number): unknown =>
    other && isRead() && refuse('uses one name both for values and for named keys');
  if (isGarbled && isRead()) refuse('has bytes that are not valid in its charset: send UTF-8');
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
      if (!hasRoom(slot.items[slot.items.length - 1], keys.slice(index + 1))) slot.items.push(new Slot());
      slot = slot.items[slot.items.length - 1] as Slot;
    }
  }
  unmixed(slot.keys.size);
  slot.name = name;
  slot.items.push(withPlainBreaks(value));
}

/** Numbered keys are a list where the rules want one, with any gaps closed. With no word from them, only 0, 1, 2… are. */
function isList(keys: string[], outline: Outline | undefined): boolean {
  if (!keys.every((key) => /^(?:0|[1-9]\d{0,14})$/.test(key))) return false;
  // Closing a gap would move an item to the rule of another position.
  if (outline?.type === 'array' && !outline.keys.size) return true;
  return outline?.type !== 'object' && keys.every((key) => +key < keys.length);
}

/** How one name may stand for a list. */
interface Reading {
  /** The source, for errors. */
  subject: string;
  /** In a form a person may have typed `1,5` for one and a half, so only a query's commas part numbers. */
  splits: boolean;
  /** Unless its rules want a list, a name that is repeated has its last value. */
  lastWins: boolean;
}

function toObject({ keys }: Slot, outline: Outline | undefined, reading: Reading): Record<string, unknown> {
  return Object.fromEntries([...keys].map(([key, slot]) => [key, toValue(slot, outline?.child(key), reading)]));
}

function toValue(slot: Slot, outline: Outline | undefined, reading: Reading): unknown {
  const keys = [...slot.keys.keys()];
  if (keys.length && !isList(keys, outline)) return toObject(slot, outline, reading);
  if (!keys.length && !slot.appended) {
    const values = reading.splits ? slot.items.flatMap((item) => splitNumbers(item, outline)) : slot.items;
    const takesLast = (reading.lastWins && !outline?.isList) || isCheckbox(values, outline);
    if (!takesLast && wouldBeCounted(values, outline)) {
      throw new RequestError(400, `The field ${quote(slot.name)} of the ${reading.subject} takes only one value`);
    }
    return values.length > 1 && !takesLast ? values : values[values.length - 1];
  }
  const items = keys.length ? keys.sort((a, b) => +a - +b).map((key) => slot.keys.get(key)) : slot.items;
  return items.map((item, index) => (item instanceof Slot ? toValue(item, outline?.child(`${index}`), reading) : item));
}

/** Builds arrays and objects from repeated and bracketed names. `subject` names the source, for errors. */
export function nest(fields: Field[], { tree, options }: Parser, subject: string, limits: Limits): object {
  checkCount(fields.length, subject, limits);
  const [root, outline] = [new Slot(), outlineOf(tree)];
  for (const field of fields) {
    const keys = field.keys ?? keysOf(field.name, outline);
    insert(root, field, keys, subject, () => options.unknown === 'keep' || !!rulesAt(keys, outline));
  }
  const lastWins = isForPhp(outline);
  const reading = { subject, splits: subject === 'query' && !lastWins, lastWins };
  // A body may be a list, sent as `0[name]=x`.
  const data = (outline.type === 'array' && fields.length ? toValue : toObject)(root, outline, reading) as object;
  checkTree(data, subject);
  return data;
}

/** The fields of a map in which a repeated name has a list. */
export function fieldsOf(map: object): Field[] {
  return Object.entries(map).flatMap(([name, value]) => [value].flat().map((item) => ({ name, value: item })));
}
