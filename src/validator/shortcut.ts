import { isBlank } from '../rule/invisible.js';
import { matches } from '../rule/pattern.js';
import { getOwn, hasOwnProperty } from '../rule/property.js';
import { isLengthWithin } from '../rule/size.js';
import { isBoolean } from '../rule/type.js';
import type { InternalRuleItem } from './descriptor.js';
import { stricter } from './literal.js';
import { mayNest } from './nested-rules.js';
import { hasStockValidators } from './registry.js';
import { TIME, typeValidators, type TypeValidator } from './types.js';

// Most rules ask little of a text, a number or a boolean, and most values pass. One fused test sees that. It may ask
// more than the rules do, never less: whatever it does not pass, the rules decide one by one.

export const TEXT = 1;
export const INTEGER = 2;
export const FRACTION = 4;
export const BOOLEAN = 8;
export const ANY_SCALAR = 15;

type Test = (value: unknown) => boolean;

/** The values of a type, for the types whose test is no more than that. */
export function kindsOf(type: unknown): number {
  if (type === 'string') return TEXT;
  if (type === 'number') return INTEGER | FRACTION;
  if (type === 'integer') return INTEGER;
  return type === 'boolean' ? BOOLEAN : ANY_SCALAR;
}

export class ScalarTest {
  kinds = ANY_SCALAR;
  // Within these, all types agree on what a number and an integer are.
  min = -Number.MAX_SAFE_INTEGER;
  max = Number.MAX_SAFE_INTEGER;
  /** What a text has to match. It stands apart from `tests`, since a call through a closure costs as much as the match. */
  pattern: RegExp | undefined = undefined;
  readonly tests: Test[] = [];

  passes(value: unknown): boolean {
    const { kinds, min, max, pattern, tests } = this;
    if (typeof value === 'string') {
      if (!(kinds & TEXT) || isBlank(value) || !isLengthWithin(value, min, max)) return false;
    } else if (typeof value === 'number') {
      if (!(kinds & (Number.isInteger(value) ? INTEGER : FRACTION) && value >= min && value <= max)) return false;
    } else if (!(kinds & BOOLEAN) || !isBoolean(value)) return false;
    try {
      if (pattern !== undefined && !pattern.test(value as string)) return false;
      for (let index = 0; index < tests.length; index++) if (!tests[index](value)) return false;
      return true;
    } catch {
      // A pattern can run out of stack, which is for the rule itself to report.
      return false;
    }
  }

  match(pattern: RegExp): void {
    if (this.pattern || pattern.global || pattern.sticky) this.require(matcher(pattern));
    else this.pattern = pattern;
  }

  bound(min: number, max: number): void {
    // A named size rule refuses a boolean.
    this.kinds &= ~BOOLEAN;
    this.min = Math.max(this.min, min);
    this.max = Math.min(this.max, max);
  }

  require(test: Test): void {
    this.tests.push(test);
  }
}

/** Adds a descriptor to a fused test, if it can. That enforces every constraint that is written, so it also holds under `literal`. */
export function descriptorShortcut(rule: InternalRuleItem, shortcut = new ScalarTest()): ScalarTest | undefined {
  if (rule.transform || !hasStockValidators()) return;
  let type = 'string';
  let listed = false;
  for (const key in rule) {
    if (!hasOwnProperty.call(rule, key)) return;
    const value: unknown = rule[key as keyof InternalRuleItem];
    if (value === undefined || key === 'required' || key === 'message') continue;
    if (key === 'type') type = value as string;
    else if (key === 'min' || key === 'max' || key === 'len') {
      if (typeof value !== 'number') return;
      shortcut.bound(key === 'max' ? -Infinity : value, key === 'min' ? Infinity : value);
    } else if (key === 'pattern') {
      if (!(value instanceof RegExp)) return;
      shortcut.match(value);
    } else if (key === 'enum') {
      if (!Array.isArray(value)) return;
      shortcut.require(memberOf(value));
      listed = true;
    } else if (key === 'validator' || key === 'asyncValidator' || key === 'fields' || key === 'defaultField') return;
  }
  if (rule.required !== true && mayNest(rule)) return;

  const kinds = kindsOf(type);
  shortcut.kinds &= kinds;
  if (kinds !== ANY_SCALAR || (type === 'enum' && listed)) return shortcut;
  const validator = getOwn(typeValidators, type) as TypeValidator | undefined;
  if (!validator?.test || validator.checks & TIME) return;
  shortcut.require(validator.test);
  if (stricter.has(validator.test)) shortcut.require(stricter.get(validator.test)!);
  return shortcut;
}

// Closures within the loop above would cost every descriptor a scope for each key.
const matcher =
  (pattern: RegExp): Test =>
  (value) =>
    matches(pattern, `${value}`);
const memberOf =
  (list: unknown[]): Test =>
  (value) =>
    list.includes(value);
