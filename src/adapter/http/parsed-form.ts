import { read } from '../../rule/field-path.js';
import { isData, isPlainObject } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Parser } from '../../schema/cache.js';
import { outlineOf, typesOf, type Outline } from '../outline.js';
import { keysOf, rulesAt } from './field-names.js';
import type { Limits } from './limits.js';
import { fieldsOf, nest, withPlainBreaks, type Field } from './nest.js';
import { isCheckbox } from './repeated.js';
import { quote, RequestError } from './request-error.js';

// A body parser does part of the nesting, or none. What it has left is read as if there had been no parser.

/** The fields that would spell what a parser has put under a name. */
function fieldsAt(name: string, keys: string[], value: unknown): Field[] {
  const entries = isData(value) ? Object.entries(value) : [];
  // Multer leaves holes in a list for the numbers that were not sent.
  const isRepeated =
    Array.isArray(value) && value.length === entries.length && value.length > 1 && !value.some(isPlainObject);
  if (isRepeated) return value.map((item) => ({ name, value: item, keys }));
  return entries.length
    ? entries.flatMap(([key, item]) => fieldsAt(name, [...keys, key], item))
    : [{ name, value, keys }];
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

/** What a parser has nested. It makes `['1', '2']` of `qty[3]=1&qty[7]=2`, which is right only where a list is wanted. */
function asSubmitted(value: unknown, outline: Outline | undefined, name = ''): unknown {
  const below = (item: unknown, key: string): unknown =>
    asSubmitted(item, outline?.child(key), name ? `${name}[${key}]` : key);
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, below(it, key)]));
  if (!Array.isArray(value)) return withPlainBreaks(value);
  if (isCheckbox(value, outline)) return value[value.length - 1];
  if (outline && (outline.type ?? 'object') === 'object' && !typesOf(outline).includes('array')) {
    const problem = `The body parser has made a list of the field ${quote(name)}, and may have lost its keys`;
    throw new RequestError(400, `${problem}: give the field the rule array, or leave the form to the validator`);
  }
  return value.map((item, index) => below(item, `${index}`));
}

/** A file that a parser keeps outside the body would go unchecked, or be called missing. */
export function checkUploads(names: string[], parsed: unknown, outline: Outline): void {
  const isUnseen = (keys: string[]): boolean =>
    !!rulesAt(keys, outline) && read(parsed, keys.filter(Boolean)) === undefined;
  const unseen = names.find((name) => isUnseen(keysOf(name, outline)));
  if (unseen === undefined) return;
  const advice = 'Take that parser off the route, since the validator reads uploads itself, up to maxBytes';
  throw new TypeError(`A parser such as Multer has taken the file ${quote(unseen)} out of the body. ${advice}`);
}

const outlineAt = (keys: string[], root: Outline): Outline | undefined =>
  keys.reduce<Outline | undefined>((it, key) => it?.child(key), root);

/** The data of a form that a body parser has read. `size` is that of the body. */
export function readParsedForm(parsed: Record<string, unknown>, parser: Parser, limits: Limits, size: number): unknown {
  const outline = outlineOf(parser.tree);
  const entries = Object.entries(parsed).map(([name, value]) => ({ name, value, keys: keysOf(name, outline) }));
  // Lists can only be repeated names if the parser never nests, which shows in an object with no prototype, or if the
  // body was no longer than it is with no brackets.
  const flat = new URLSearchParams(fieldsOf(parsed).map(({ name, value }) => [name, isString(value) ? value : '']));
  const mayHaveLostKeys = Object.getPrototypeOf(parsed) === Object.prototype && `${flat}`.length !== size;
  if (mayHaveLostKeys && entries.every(({ keys }) => keys.length === 1)) return asSubmitted(parsed, outline);
  // Such a parser leaves no brackets, but it does leave dots. The lists under those names are refused in the same way.
  if (mayHaveLostKeys && !entries.some(({ name }) => name.includes('[')))
    for (const { name, value, keys } of entries) asSubmitted(value, outlineAt(keys, outline), name);
  const tables = new Map<string, Column[]>();
  for (const { name, value, keys } of entries) {
    const appends = keys.slice(1).filter((key) => !key).length;
    const fields = appends ? [value].flat().map((item) => ({ name, value: item, keys })) : fieldsAt(name, keys, value);
    // Any other name is a table of one column.
    const table = listOf(keys) ?? JSON.stringify(name);
    if (!tables.has(table)) tables.set(table, []);
    tables.get(table)!.push({ name, fields, holdsLists: appends > 1 });
  }
  return nest([...tables.values()].flatMap(byRow), parser, 'body', limits);
}
