import { isString } from '../../../rule/type.js';
import { countOf, isArray, isTruthy, numberText } from './values.js';

/** What texts and numbers share if `==` holds between them. Whole numbers are compared digit for digit. */
function classOf(value: unknown): unknown {
  const number = numberText(value);
  if (number === undefined) return isString(value) ? `"${value}` : isArray(value) && !countOf(value) ? '[]' : value;
  if (typeof value === 'number') return Number.isSafeInteger(value) || !Number.isInteger(value) ? value : `${value}`;
  const isLong = /^[+-]?\d{1,100}$/.test(number) && !Number.isSafeInteger(+number);
  return isLong ? `${BigInt(number)}` : +number;
}

const equalsNull = (value: unknown): boolean => !isTruthy(value) && value !== '0';

/** Values, among which those that are `==` to another can be counted without going over them all. */
export class LooseValues {
  private readonly classes = new Map<unknown, number>();
  private truthy = 0;
  private likeNull = 0;

  constructor(private readonly values: readonly unknown[]) {
    for (const value of values) {
      const key = classOf(value);
      this.classes.set(key, this.inClass(key) + 1);
      if (isTruthy(value)) this.truthy++;
      if (equalsNull(value)) this.likeNull++;
    }
  }

  count(value: unknown): number {
    if (value === null) return this.likeNull;
    if (typeof value === 'boolean') return value ? this.truthy : this.values.length - this.truthy;
    return this.inClass(classOf(value)) + this.inClass(isTruthy(value)) + (equalsNull(value) ? this.inClass(null) : 0);
  }

  private inClass(key: unknown): number {
    return this.classes.get(key) ?? 0;
  }
}
