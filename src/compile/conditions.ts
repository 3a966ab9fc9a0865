import type { BoundCheck, FieldNode } from '../tree/node.js';
import type { Descriptor } from '../validator/read-descriptor.js';
import { formatRules } from '../rule/named/format.js';
import { isFilled } from '../rule/named/presence.js';
import { typeTests } from '../rule/named/type.js';
import { matches } from '../rule/pattern.js';
import { hasOwn } from '../rule/property.js';
import { isLengthWithin } from '../rule/size.js';
import { check } from '../validator/check.js';
import { ENUM, PATTERN, SIZE, typeValidators, WHITESPACE } from '../validator/types.js';
import type { Program } from './program.js';

// The conditions under which a value `v` that is not absent, `null` or `''` meets a node's own checks. Only the trivial
// ones are written out; the rest call the primitives that the engine calls.

const MOST_INLINE_VALUES = 12;

const inlineTypes = new Map<unknown, (v: string) => string>([
  [typeTests.string, (v) => `typeof ${v} === "string"`],
  [typeTests.boolean, (v) => `typeof ${v} === "boolean"`],
  [typeTests.number, (v) => `Number.isFinite(${v})`],
  [typeTests.integer, (v) => `Number.isInteger(${v})`],
  [typeTests.object, (v) => `typeof ${v} === "object" && !Array.isArray(${v})`],
]);

/** What shows at a glance that a value of a type meets `required`. An unused file input gives an object named `''`. */
const plainlyFilled: Record<string, (v: string) => string> = {
  // A first character from 33 to 126, which is visible ASCII.
  string: (v) => `(${v}.charCodeAt(0) - 33) >>> 0 < 94`,
  array: (v) => `${v}.length > 0`,
  object: (v) => `${v}.name !== ""`,
};

function passes(program: Program, test: (...args: never[]) => unknown, v: string): string {
  return inlineTypes.get(test)?.(v) ?? program.call(test, v);
}

/** For a value that is known to be of `type`; `undefined` if that type's size is not trivial. */
function within(
  program: Program,
  type: string | undefined,
  v: string,
  min = -Infinity,
  max = Infinity,
): string | undefined {
  const [low, high] = [program.literal(min), program.literal(max)];
  const between = (size: string, from: string): string =>
    [min > -Infinity && `${size} >= ${from}`, max < Infinity && `${size} <= ${high}`].filter(Boolean).join(' && ') ||
    'true';
  if (type === 'number' || type === 'integer') return between(v, low);
  if (type === 'array') return between(`${v}.length`, low);
  if (type !== 'string') return;
  // The text is not empty, and a code point is at most two units.
  const enough = program.literal(min > 1 ? 2 * min : 0);
  return `(${between(`${v}.length`, enough)} || ${program.call(isLengthWithin, v, low, high)})`;
}

function isOneOf(program: Program, values: readonly unknown[], v: string): string | undefined {
  if (values.length > MOST_INLINE_VALUES) return;
  return `(${values.map((value) => `${v} === ${program.literal(value)}`).join(' || ') || 'false'})`;
}

function isMatch(program: Program, pattern: RegExp, v: string): string {
  const regex = program.reference(pattern);
  return pattern.global || pattern.sticky ? program.call(matches, regex, v) : `${regex}.test(${v})`;
}

/** A check's facts say what it asks, and only one that has none is called. */
function namedCondition(program: Program, check: BoundCheck, type: string | undefined, v: string): string {
  const { test, bounds, values, pattern } = check;
  let inline: string | undefined;
  if (bounds) inline = within(program, type, v, ...bounds);
  else if (values) inline = isOneOf(program, values, v);
  else if (pattern && type === 'string') inline = isMatch(program, pattern, v);
  else if (test === isFilled && type && type in plainlyFilled)
    inline = `(${plainlyFilled[type](v)} || ${program.call(test, v)})`;
  return inline ?? passes(program, test, v);
}

/** Whether a check passes only values that meet `required`. */
function refusesBlank({ call, values }: BoundCheck, type: string | undefined): boolean {
  return values ? values.every(isFilled) : type === 'string' && !call.keywords && hasOwn(formatRules, call.name);
}

export function fieldConditions(program: Program, field: FieldNode, v: string): string[] {
  const { typeCheck, presence, checks } = field;
  const type = field.givenType ? undefined : field.type;
  const isAlwaysFilled = /^(?:number|integer|boolean)$/.test(type!) || checks.some((it) => refusesBlank(it, type));
  const needed = isAlwaysFilled ? presence.filter(({ test }) => test !== isFilled) : presence;
  const others = [...needed, ...checks].map((it) => namedCondition(program, it, type, v));
  return typeCheck ? [passes(program, typeCheck.test, v), ...others] : others;
}

export function descriptorConditions(program: Program, descriptor: Descriptor, v: string): string[] {
  const validator = descriptor.builtIn!;
  const type = Object.keys(typeValidators).find((it) => typeValidators[it] === validator);
  const { test, checks } = validator;
  const { required, len, min = len, max = len, pattern } = descriptor;
  const conditions: (string | undefined)[] = test ? [passes(program, test, v)] : [];

  if (required && type === 'array') conditions.push(`${v}.length > 0`);
  if (checks & SIZE && (min !== undefined || max !== undefined)) {
    const isUsual = [min, max].every((it) => it === undefined || (Number.isFinite(it) && (len ?? it) === it));
    conditions.push(isUsual ? within(program, type, v, min, max) : undefined);
  }
  if (checks & PATTERN && pattern) {
    const isUsual = type === 'string' && pattern instanceof RegExp;
    conditions.push(isUsual ? isMatch(program, pattern, v) : undefined);
  }
  if (checks & ENUM) conditions.push(Array.isArray(descriptor.enum) ? isOneOf(program, descriptor.enum, v) : undefined);

  const isTrivial = type && type !== 'required' && !(checks & WHITESPACE && descriptor.whitespace);
  if (isTrivial && conditions.every(Boolean)) return conditions as string[];
  return [`!${program.call(check, program.reference(validator), program.reference(descriptor), v, 'true')}`];
}
