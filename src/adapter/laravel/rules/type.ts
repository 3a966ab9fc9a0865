import { isBoolean, isString } from '../../../rule/type.js';
import { isInt, isNumeric, spellsInt } from '../php/values.js';
import { valueRule, type Definition, type Family, type Test } from './definition.js';

type Passes = (value: unknown) => boolean;

/** A type that also takes what spells such a value, unless its argument is `strict`. */
const looseType =
  (type: Test['implies'], loosely: Passes, strictly: Passes): Definition =>
  (args, subject) =>
    valueRule(args[0] === 'strict' ? strictly : loosely, type)(args, subject);

const BOOLEANS: unknown[] = [true, false, 1, 0, '1', '0'];

export const typeRules: Family = {
  string: valueRule(isString, 'string'),
  integer: looseType('integer', spellsInt, isInt),
  numeric: looseType('numeric', isNumeric, Number.isFinite),
  boolean: looseType('boolean', (value) => BOOLEANS.includes(value), isBoolean),
};
