import { isDate } from '../date.js';
import { isNumeric } from '../decimal.js';
import { isFile } from '../file.js';
import { parseIsoDate } from '../format/date.js';
import { isOpaque } from '../property.js';
import { isBoolean, isObject, isString } from '../type.js';

/** The type rules. They are strict: `coerce` is what converts. */
export const typeTests: Record<string, (value: unknown) => boolean> = {
  string: isString,
  number: Number.isFinite,
  integer: Number.isInteger,
  numeric: isNumeric,
  boolean: isBoolean,
  array: Array.isArray,
  object: (value) => isObject(value) && !isOpaque(value),
  date: (value) => !isNaN(isString(value) ? parseIsoDate(value) : isDate(value) ? +value : NaN),
  file: isFile,
};
