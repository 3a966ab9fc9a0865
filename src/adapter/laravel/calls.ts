import { aliases } from '../../rule/named/catalog.js';
import { getOwn, isPlainObject } from '../../rule/property.js';
import type { Pattern } from '../../rule/path.js';
import { isString } from '../../rule/type.js';
import { SchemaError } from '../../validator/schema-error.js';
import { splitArguments } from './php/csv.js';
import { trim } from './php/values.js';

// How Laravel reads the names and the rules of fields.

/** One rule as it was written. */
export interface Call {
  /** In snake case, however it was spelt. */
  readonly name: string;
  readonly args: string[];
  readonly text: string;
  /** Set within a rule object that runs a validator of its own, as `File::image()` does: all of that validator's rules. */
  readonly nested?: readonly Call[];
}

/** The name of a rule that is an object or a closure in PHP, of which JSON keeps nothing that could be checked. */
export const OPAQUE = '(object)';

const MOST_RULES = 1000;

/** `requiredIf`, `Required-If` and ` required_if` are one name. That of a class stays as it is. */
export function snakeName(written: string): string {
  if (written.includes('\\')) return written;
  const words = trim(written).split(/[-\s_]+|(?=[A-Z])/);
  const name = words.filter(Boolean).join('_').toLowerCase();
  return aliases.get(name) ?? name;
}

function readText(text: string): Call[] {
  const colon = text.indexOf(':');
  const written = colon < 0 ? text : text.slice(0, colon);
  // `Rule::date()` and its kin print as several rules, also within a list.
  if (written.includes('|') || (written === 'date_format' && text.includes('|')))
    return text.split('|').flatMap(readText);
  const name = snakeName(written);
  const rest = text.slice(colon + 1);
  const args = colon < 0 ? [] : /^(?:not)?regex$/.test(name.replace(/_/g, '')) ? [rest] : splitArguments(rest);
  return name ? [{ name, args, text }] : [];
}

/** The rules that the settings of a `Password` stand for. Those with a dot are named as Laravel's messages are. */
function passwordTexts(settings: unknown): string[] {
  const ifSet = (key: string, text = `password.${key}`): string[] => (getOwn(settings, key) ? [text] : []);
  return [
    'string',
    ...['min', 'max'].flatMap((key) => ifSet(key, `${key}:${getOwn(settings, key)}`)),
    ...ifSet('mixedCase', 'password.mixed'),
    ...['letters', 'symbols', 'numbers', 'uncompromised'].flatMap((key) => ifSet(key)),
  ];
}

/** A `Password`, `File` or `Email`, as the PHP in the docs publishes it. */
function readNested(rules: unknown[], password: unknown): Call[] {
  const nested = [...(password ? passwordTexts(password) : []), ...rules].flatMap(readItem);
  const calls = nested.map((call) => ({ nested, ...call }));
  return getOwn(password, 'required') ? [...readText('required'), ...calls] : calls;
}

function readItem(item: unknown): Call[] {
  if (isString(item)) return readText(item);
  if (!item) return [];
  const nested = getOwn(item, 'nested');
  if (Array.isArray(nested)) return readNested(nested, getOwn(item, 'password'));
  // `['in', 'a', 'b']` is a rule with its arguments.
  if (Array.isArray(item) && item.every((part) => isString(part) || typeof part === 'number'))
    return item.length ? [{ name: snakeName(`${item[0]}`), args: item.slice(1).map(String), text: '' }] : [];
  return [{ name: OPAQUE, args: [], text: OPAQUE }];
}

/** A list that has keys, or gaps as after `array_filter`, comes as an object. */
const isList = (rules: unknown): rules is object =>
  Array.isArray(rules) || (isPlainObject(rules) && Object.keys(rules).length > 0);

export function readCalls(rules: unknown, field: string): Call[] {
  const items = isString(rules) ? rules.split('|') : isList(rules) ? Object.values(rules) : [rules];
  const calls = items.flatMap(readItem);
  if (calls.length > MOST_RULES)
    throw new SchemaError(`Field "${field}" is past the limit of ${MOST_RULES} rules`, field);
  return calls;
}

/** The keys of a field's name. Only a dot can be escaped, and brackets are part of a key. */
export function readName(name: string): Pattern {
  return name.split(/(?<!\\)\./).map((key) => (key === '*' ? null : key.replace(/\\\./g, '.')));
}
