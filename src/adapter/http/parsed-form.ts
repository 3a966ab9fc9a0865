import { isPlainObject } from '../../rule/property.js';
import type { Outline } from '../outline.js';
import { keysOf } from './field-names.js';
import type { Limits } from './limits.js';
import { nest, withPlainBreaks, type Field } from './nest.js';
import { isCheckbox } from './repeated.js';
import { quote, RequestError } from './request-error.js';

// A body parser does part of the nesting, or none. What it has left is read as if there had been no parser.

/** The fields that would spell what a parser has put under a name. */
function fieldsAt(name: string, keys: string[], value: unknown): Field[] {
  const isRepeated = Array.isArray(value) && value.length > 1 && !value.some(isPlainObject);
  if (isRepeated) return value.map((item) => [name, item, keys]);
  const entries = Array.isArray(value) || isPlainObject(value) ? Object.entries(value) : [];
  return entries.length
    ? entries.flatMap(([key, item]) => fieldsAt(name, [...keys, key], item))
    : [[name, value, keys]];
}

/** The name of the list, for a column of its rows such as `rows[][id]`. */
function listOf(keys: string[]): string | undefined {
  const depth = keys.indexOf('', 1);
  return depth > 0 && depth < keys.length - 1 ? JSON.stringify(keys.slice(0, depth)) : undefined;
}

/** All that was sent under one name. */
interface Column {
  name: string;
  fields: Field[];
  /** Each row holds a list of these values, as under `rows[][tags][]`. */
  holdsLists: boolean;
}

/** A parser gathers the values of each name, so the order that told the rows apart is lost unless every row is whole. */
function byRow(columns: Column[]): Field[] {
  const isOneRow = columns.every(({ fields, holdsLists }) => fields.length === 1 || holdsLists);
  if (isOneRow || columns.length === 1) return columns.flatMap(({ fields }) => fields);
  const rows = columns[0].fields;
  const unclear = columns.find(({ fields, holdsLists }) => fields.length !== rows.length || holdsLists);
  if (unclear) {
    throw new RequestError(
      400,
      `The field ${quote(unclear.name)} of the body cannot be matched to its rows: number them`,
    );
  }
  return rows.flatMap((_, row) => columns.map(({ fields }) => fields[row]));
}

function asSubmitted(value: unknown, outline: Outline | undefined): unknown {
  if (Array.isArray(value) && isCheckbox(value, outline)) return value[value.length - 1];
  if (Array.isArray(value)) return value.map((item, index) => asSubmitted(item, outline?.child(`${index}`)));
  if (!isPlainObject(value)) return withPlainBreaks(value);
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, asSubmitted(it, outline?.child(key))]));
}

/** The data of a form that a body parser has read. */
export function readParsedForm(parsed: Record<string, unknown>, outline: Outline, limits: Limits): unknown {
  const entries = Object.entries(parsed).map(([name, value]) => ({ name, value, keys: keysOf(name, outline) }));
  if (entries.every(({ keys }) => keys.length === 1)) return asSubmitted(parsed, outline);
  const tables = new Map<string, Column[]>();
  for (const { name, value, keys } of entries) {
    const appends = keys.slice(1).filter((key) => !key).length;
    const fields = appends ? [value].flat().map((item): Field => [name, item, keys]) : fieldsAt(name, keys, value);
    // Any other name is a table of one column.
    const table = listOf(keys) ?? JSON.stringify(name);
    if (!tables.has(table)) tables.set(table, []);
    tables.get(table)!.push({ name, fields, holdsLists: appends > 1 });
  }
  return nest([...tables.values()].flatMap(byRow), outline, 'body', limits);
}
