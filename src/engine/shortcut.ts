import type { Shortcut } from './model.js';
import { isBlank } from '../rule/invisible.js';
import { isFilled } from '../rule/named/presence.js';
import { matches } from '../rule/pattern.js';
import { getOwn, hasOwnProperty } from '../rule/property.js';
import { isLengthWithin } from '../rule/size.js';
import { isBoolean } from '../rule/type.js';
import type { BoundCheck, FieldNode } from '../tree/node.js';
import { comparesWithOthers } from '../tree/traits.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { hasStockValidators } from '../validator/registry.js';
import { TIME, typeValidators, type TypeValidator } from '../validator/types.js';

// Most rules ask little of a text, a number or a boolean, and most values pass. A shortcut sees that without the
// engine. It may ask more than its rule does, never less: whatever it does not pass, the rule's step decides.

const TEXT = 1;
const INTEGER = 2;
const FRACTION = 4;
const BOOLEAN = 8;
const ANY = 15;

type Test = (value: unknown) => boolean;

/** The values of a type, for the types whose test is no more than that. */
function kindsOf(type: unknown): number {
  if (type === 'string') return TEXT;
  if (type === 'number') return INTEGER | FRACTION;
  if (type === 'integer') return INTEGER;
  return type === 'boolean' ? BOOLEAN : ANY;
}

class ScalarShortcut implements Shortcut {
  kinds = ANY;
  // Within these, all types agree on what a number and an integer are.
  min = -Number.MAX_SAFE_INTEGER;
  max = Number.MAX_SAFE_INTEGER;
  /** What a text has to match. It stands apart from `test`, since a call through a closure costs as much as the match. */
  pattern: RegExp | undefined = undefined;
  test: Test | undefined = undefined;

  passes(value: unknown): boolean {
    const { kinds, min, max, pattern, test } = this;
    if (typeof value === 'string') {
      if (!(kinds & TEXT) || isBlank(value) || !isLengthWithin(value, min, max)) return false;
    } else if (typeof value === 'number') {
      if (!(kinds & (Number.isInteger(value) ? INTEGER : FRACTION) && value >= min && value <= max)) return false;
    } else if (!(kinds & BOOLEAN) || !isBoolean(value)) return false;
    try {
      return (pattern === undefined || pattern.test(value as string)) && (test === undefined || test(value));
    } catch {
      // A pattern can run out of stack, which is for the step to report.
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
    const before = this.test;
    this.test = before ? (value) => before(value) && test(value) : test;
  }
}

/** The shortcut of a descriptor. It enforces every constraint that is written, so it also holds under `literal`. */
export function descriptorShortcut(rule: InternalRuleItem): Shortcut | undefined {
  if (rule.transform || !hasStockValidators()) return;
  const shortcut = new ScalarShortcut();
  let type = 'string';
  let listed = false;
  let hasOtherKeys = false;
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
    else hasOtherKeys = true;
  }
  // With no key of a descriptor's, it may be rules for the keys of an object.
  if (hasOtherKeys && !rule.required && !rule.type && shortcut.kinds === ANY && !shortcut.test && !shortcut.pattern)
    return;
  const kinds = kindsOf(type);
  shortcut.kinds &= kinds;
  if (kinds !== ANY || (type === 'enum' && listed)) return shortcut;
  const validator = getOwn(typeValidators, type) as TypeValidator | undefined;
  if (!validator?.test || validator.checks & TIME) return;
  shortcut.require(validator.test);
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

/** The shortcut of a field's type, with some of its presence rules and checks, none of which reads another field. */
export function checksShortcut(
  { type, typeCheck }: FieldNode,
  presence: readonly BoundCheck[],
  checks: readonly BoundCheck[],
): Shortcut | undefined {
  if (presence.some(({ test }) => test !== isFilled)) return;
  const shortcut = new ScalarShortcut();
  shortcut.kinds = kindsOf(type);
  for (const { test, bounds, pattern } of typeCheck && shortcut.kinds === ANY ? [typeCheck, ...checks] : checks) {
    if (bounds) shortcut.bound(...bounds);
    else if (pattern && type === 'string') shortcut.match(pattern);
    // On a text, a number or a boolean, a check that reads no other field has no use for its surroundings.
    else shortcut.require(test as Test);
  }
  return shortcut;
}

/** The shortcut of a field that has only built-in named rules, which neither change the value nor read another. */
export function fieldShortcut(field: FieldNode): Shortcut | undefined {
  const { shared } = field;
  const hasMore = field.modifiers.length || field.custom.length || field.parts.length || field.children;
  const isShared = shared?.goesOn || shared?.announces || shared?.borrowsCoercion;
  if (hasMore || isShared || field.givenType || field.given.length || comparesWithOthers(field)) return;
  return checksShortcut(field, field.presence, field.checks);
}
