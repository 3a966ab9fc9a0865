import { isFile } from '../../../rule/file.js';
import { getOwn, isContainer, isIndex, isOpaque, type Container, type Key } from '../../../rule/property.js';
import { isString } from '../../../rule/type.js';

// What PHP makes of the values that JSON brings it.

/** PHP reads no JSON that is deeper. */
export const MOST_LEVELS = 512;

/** To PHP a list and an object are one kind of value. */
export const isArray = (value: unknown): value is Container =>
  Array.isArray(value) || (isContainer(value) && !isFile(value) && !isOpaque(value));

/** The keys that JSON would send. */
export function keysOf(array: Container): string[] {
  if (Array.isArray(array)) return Array.from(array, (_, index) => `${index}`);
  return Object.keys(array).filter((key) => array[key] !== undefined);
}

/** The same for any value, with a list's as numbers, which cost far less. */
export function itemKeys(value: unknown): Key[] {
  if (Array.isArray(value)) return new Array(value.length).fill(0).map((_, index) => index);
  return isArray(value) ? keysOf(value) : [];
}

export const countOf = (array: Container): number => (Array.isArray(array) ? array : keysOf(array)).length;

/** The value under a key, or `undefined`. As in JSON, a list has no gaps and no `length`. */
export function itemOf(array: unknown, key: Key): unknown {
  if (!Array.isArray(array)) return isArray(array) ? getOwn(array, key) : undefined;
  return (typeof key === 'number' || isIndex(key)) && +key < array.length ? (array[+key] ?? null) : undefined;
}

export const isList = (value: unknown): boolean =>
  Array.isArray(value) || (isArray(value) && keysOf(value).every((key, index) => key === `${index}`));

/** Text without the characters at its ends that `isPadding` holds for. */
export function trimBy(text: string, isPadding: (character: string) => boolean): string {
  const width = (index: number): number => (text.codePointAt(index)! > 0xffff ? 2 : 1);
  let [start, end] = [0, text.length];
  while (start < end && isPadding(text.slice(start, start + width(start)))) start += width(start);
  while (start < end && isPadding(text.slice(end - width(end - 2), end))) end -= width(end - 2);
  return text.slice(start, end);
}

export const trim = (text: string): string => trimBy(text, (character) => ' \t\n\r\v\0'.includes(character));

export const isBlankText = (value: unknown): boolean => isString(value) && !trim(value);

/** A whole number is an `int` if it fits in 64 bits. */
export const isInt = (value: unknown): boolean => Number.isInteger(value) && Math.abs(value as number) < 2 ** 63;

/** PHP writes any other number with fourteen digits at most. */
function floatText(number: number): string {
  const [digits, exponent] = number.toExponential(13).split('e');
  if (+exponent >= -4 && +exponent < 14) return `${+number.toPrecision(14)}`;
  return `${Number.isInteger(+digits) ? (+digits).toFixed(1) : +digits}E${exponent}`;
}

/** `(string) $value`, for a value that has such a form. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'number') return isInt(value) ? `${value}` : floatText(value);
  if (value === null || typeof value === 'boolean') return value ? '1' : '';
  return isString(value) ? value : undefined;
}

/** The text of a string or a number. Most rules on text take both. */
export const scalarText = (value: unknown): string | undefined =>
  isString(value) || typeof value === 'number' ? toText(value) : undefined;

const NUMERIC = /^[\t-\r ]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[\t-\r ]*$/i;

/** The number that a value spells, if `is_numeric` holds for it. */
export function numberText(value: unknown): string | undefined {
  return isString(value) ? NUMERIC.exec(value)?.[1] : Number.isFinite(value) ? toText(value) : undefined;
}

export const isNumeric = (value: unknown): boolean => numberText(value) !== undefined;

const INTEGER = /^[\t\n\v\r ]*([+-]?(?:0|[1-9]\d{0,18}))[\t\n\v\r ]*$/;

/** `FILTER_VALIDATE_INT`. */
export function spellsInt(value: unknown): boolean {
  if (Number.isSafeInteger(value)) return true;
  const digits = INTEGER.exec(toText(value) ?? '')?.[1];
  return !!digits && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
}

export function isTruthy(value: unknown): boolean {
  return isArray(value) ? countOf(value) > 0 : !!value && value !== '0';
}

/** PHP's `$` also matches before a line break that ends the text. */
export const withoutLastBreak = (text: string): string => (text.endsWith('\n') ? text.slice(0, -1) : text);

/** What follows the number in 1st, 12th and 22nd. */
export function ordinalSuffix(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return (isTeen ? undefined : ['st', 'nd', 'rd'][(number % 10) - 1]) ?? 'th';
}
