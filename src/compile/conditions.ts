import type { Descriptor } from '../engine/descriptor.js';
import type { BoundCheck, FieldStep, RuleCall } from '../engine/field-step.js';
import { valuesOf } from '../rule/named/definition.js';
import { formatRules } from '../rule/named/format.js';
import { isFilled } from '../rule/named/presence.js';
import { readPattern } from '../rule/named/text.js';
import { typeTests } from '../rule/named/type.js';
import { matches } from '../rule/pattern.js';
import { hasOwn } from '../rule/property.js';
import { isLengthWithin } from '../rule/size.js';
import { check } from '../validator/check.js';
import { ENUM, PATTERN, SIZE, typeValidators, WHITESPACE } from '../validator/types.js';
import type { Program } from './program.js';

// The conditions under which a value `v` that is not absent, `null` or `''` meets a step's own checks. Only the trivial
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

function isOneOf(program: Program, values: unknown[], v: string): string | undefined {
  if (values.length > MOST_INLINE_VALUES) return;
  return `(${values.map((value) => `${v} === ${program.literal(value)}`).join(' || ') || 'false'})`;
}

function isMatch(program: Program, pattern: RegExp, v: string): string {
  const regex = program.reference(pattern);
  return pattern.global || pattern.sticky ? program.call(matches, regex, v) : `${regex}.test(${v})`;
}

function namedCondition(
  program: Program,
  { call, test, bounds }: BoundCheck,
  type: string | undefined,
  v: string,
): string {
  let inline: string | undefined;
  if (bounds) inline = within(program, type, v, ...bounds);
  else if (call.name === 'in' && type !== 'array') inline = isOneOf(program, [...valuesOf(call.args)], v);
  else if (call.name === 'regex' && type === 'string') inline = isMatch(program, readPattern(call.args), v);
  else if (call.name === 'required' && type && type in plainlyFilled) {
    inline = `(${plainlyFilled[type](v)} || ${program.call(test, v)})`;
  }
  return inline ?? passes(program, test, v);
}

/** Whether a rule passes only values that meet `required`. */
function refusesBlank({ name, args }: RuleCall, type: string | undefined): boolean {
  return name === 'in' ? type !== 'array' && args.every(isFilled) : type === 'string' && hasOwn(formatRules, name);
}

export function fieldConditions(program: Program, field: FieldStep, v: string): string[] {
  const { type, presence, checks, calls } = field;
  const name = Object.keys(typeTests).find((it) => typeTests[it] === type?.test);
  const isAlwaysFilled =
    /^(?:number|integer|boolean)$/.test(name!) ||
    checks.some(({ call }) => calls.includes(call) && refusesBlank(call, name));
  // An imported schema has checks that borrow a named rule's code, but not its meaning.
  const others = [...(field.filledIsEnough && isAlwaysFilled ? [] : presence), ...checks].map((it) =>
    calls.includes(it.call) ? namedCondition(program, it, name, v) : passes(program, it.test, v),
  );
  return type ? [passes(program, type.test, v), ...others] : others;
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
