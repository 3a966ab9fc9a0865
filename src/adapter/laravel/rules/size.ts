import { compare, isMultipleOf, isNumeric as isExactNumber, type Numeric } from '../../../rule/decimal.js';
import { isFile } from '../../../rule/file.js';
import { need } from '../../../rule/named/definition.js';
import { countCodePoints } from '../../../rule/size.js';
import { countOf, isArray, isInt, isNumeric, numberText, scalarText, toText, withoutLastBreak } from '../php/values.js';
import type { Scene } from '../scene.js';
import { needArguments, type Definition, type Family, type Subject, type Test, type Unit } from './definition.js';

/** The number that a value spells. `NaN`, which meets no bound, if it is too long or too large to reckon with. */
function numberOf(value: unknown): Numeric | undefined {
  if (Number.isSafeInteger(value)) return value as number;
  const text = numberText(value);
  return text === undefined || isExactNumber(text) ? text : NaN;
}

/** Items, kilobytes, or characters. A number is as long as its digits, and `true` as `'1'`. */
function lengthOf(value: unknown): number {
  if (isArray(value)) return countOf(value);
  if (isFile(value)) return value.size / 1024;
  const text = toText(value ?? null);
  return text === undefined ? NaN : countCodePoints(text);
}

/** Only beside one of these rules is a number its own size. */
const countsNumbers = ({ argsOf }: Subject): boolean => !!argsOf('numeric', 'integer', 'decimal');

const sizeOf = (scene: Scene, asNumber: boolean): Numeric =>
  (asNumber ? scene.derived(numberOf) : undefined) ?? scene.derived(lengthOf);

function unitOf({ value }: Scene, subject: Subject): Unit {
  if (countsNumbers(subject)) return 'numeric';
  return subject.argsOf('array', 'list') ? 'array' : isFile(value) ? 'file' : 'string';
}

function needNumbers(args: string[], count: number): string[] {
  const numbers = args.slice(0, count).map((arg) => numberText(arg)!);
  need(numbers.length === count && numbers.every(isExactNumber), count > 1 ? 'two numbers' : 'a number');
  return numbers;
}

/** A bound as a number, if that loses nothing. Text that equals a size would be compared digit by digit. */
const toBound = (text: string): Numeric => (`${+text}` === text ? +text : text);

/** The bounds that arguments give, by the names of their placeholders, and a test for a size against them. */
function readBounds(
  args: string[],
  names: string[],
): [facts: Pick<Test, 'params' | 'words'>, (size: Numeric) => boolean] {
  const bounds = needNumbers(args, names.length);
  const byName = (values: unknown[]): Record<string, unknown> =>
    Object.fromEntries(names.map((name, at) => [name, values[at]]));
  const limits = bounds.map(toBound);
  const meets = (size: Numeric, name: string, bound: Numeric): boolean =>
    (name === 'max' || compare(size, bound) >= 0) && (name === 'min' || compare(size, bound) <= 0);
  return [
    { params: byName(bounds.map(Number)), words: () => byName(bounds) },
    (size) => names.every((name, at) => meets(size, name, limits[at])),
  ];
}

const bounded =
  (...names: string[]): Definition =>
  (args, subject) => {
    const [facts, fits] = readBounds(args, names);
    const asNumber = countsNumbers(subject);
    return { ...facts, unit: (scene) => unitOf(scene, subject), passes: (scene) => fits(sizeOf(scene, asNumber)) };
  };

const digits =
  (...names: string[]): Definition =>
  (args) => {
    const [facts, fits] = readBounds(args, names);
    const passes = (text: string | undefined): boolean => text !== undefined && !/\D/.test(text) && fits(text.length);
    return { ...facts, passes: ({ value }) => passes(scalarText(value)) };
  };

/** PHP's `gettype`. */
const typeOf = (value: unknown): string =>
  value == null ? 'null' : isArray(value) ? 'array' : isInt(value) ? 'int' : typeof value;

/** A comparison with a number, or with another field's size. Two numbers are compared as such beside any type rule. */
const comparison =
  (name: string, holds: (order: number) => boolean): Definition =>
  (args, subject) => {
    needArguments(args, 1, 'a number or a field');
    const unit = (scene: Scene): Unit => (isNumeric(scene.value) ? 'numeric' : unitOf(scene, subject));
    if (isNumeric(args[0])) {
      const [bound] = needNumbers(args, 1);
      const limit = toBound(bound);
      const passes = (scene: Scene): boolean => holds(compare(scene.derived(numberOf) ?? NaN, limit));
      return { unit, passes, params: { [name]: +bound }, words: () => ({ value: bound }) };
    }
    const other = subject.other(args[0]);
    const otherSize = (scene: Scene): Numeric => sizeOf(scene.other(other), unit(scene) === 'numeric');
    return {
      unit,
      reads: [other],
      params: { other: other.name },
      passes(scene) {
        const place = scene.other(other);
        const areNumbers = [scene, place].every((it) => it.derived(numberOf) !== undefined);
        if (!areNumbers && typeOf(scene.value) !== typeOf(place.value)) return false;
        return holds(compare(sizeOf(scene, true), otherSize(scene)));
      },
      words: (scene, names) => ({
        value: scene.other(other).value == null ? names.field(scene.other(other)) : otherSize(scene),
      }),
    };
  };

export const sizeRules: Family = {
  min: bounded('min'),
  max: bounded('max'),
  size: bounded('size'),
  between: bounded('min', 'max'),
  gt: comparison('gt', (order) => order > 0),
  gte: comparison('gte', (order) => order >= 0),
  lt: comparison('lt', (order) => order < 0),
  lte: comparison('lte', (order) => order <= 0),

  digits: digits('digits'),
  digits_between: digits('min', 'max'),
  min_digits: digits('min'),
  max_digits: digits('max'),

  decimal(args) {
    const bounds = needNumbers(args, args.length > 1 ? 2 : 1);
    const [least, most = least] = bounds.map(Number);
    return {
      implies: 'numeric',
      params: { decimal: bounds.join('-') },
      passes({ value }) {
        const match = isNumeric(value) && /^[+-]?\d*(?:\.(\d*))?$/.exec(withoutLastBreak(scalarText(value)!));
        const places = match ? (match[1]?.length ?? 0) : NaN;
        return places >= least && places <= most;
      },
    };
  },
  multiple_of(args) {
    const [step] = needNumbers(args, 1);
    const passes = (number: Numeric | undefined): boolean =>
      isExactNumber(number) && !!+step && isMultipleOf(number, step);
    return {
      implies: 'numeric',
      params: { value: +step },
      words: () => ({ value: step }),
      passes: (scene) => passes(numberOf(scene.value)),
    };
  },
};
