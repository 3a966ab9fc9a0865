import type { BoundCheck, FieldNode } from '../../tree/node.js';
import { looksBeyond } from '../../tree/plain.js';
import type { Descriptor } from '../../validator/read-descriptor.js';
import { formatRules } from '../../rule/named/format.js';
import { isFilled } from '../../rule/named/presence.js';
import { typeTests } from '../../rule/named/type.js';
import { matches } from '../../rule/pattern.js';
import { hasOwn } from '../../rule/property.js';
import { isLengthWithin } from '../../rule/size.js';
import { check } from '../../validator/check.js';
import { ENUM, PATTERN, SIZE, typeValidators, WHITESPACE } from '../../validator/types.js';
import type { Program } from './program.js';

// The conditions under which a value `v` that is not absent, `null` or `''` meets a node's own checks. Only the trivial
// ones are written out; the rest call the primitives that the engine calls.

/** A check that an adapter has made says by its parameters whether it asks about the call. */
export const needsSurroundings = (check: BoundCheck): boolean => looksBeyond(check) || check.test.length > 1;

const MOST_INLINE_VALUES = 12;

const inlineTypes = new Map<unknown, (v: string) => string>([
  [typeTests.string, (v) => `typeof ${v} === "string"`],
  [typeTests.boolean, (v) => `typeof ${v} === "boolean"`],
  [typeTests.number, (v) => `Number.isFinite(${v})`],
  [typeTests.integer, (v) => `Number.isInteger(${v})`],
  [typeTests.object, (v) => `typeof ${v} === "object" && ${v} !== null && !Array.isArray(${v})`],
]);

/** What shows at a glance that a value of a type meets `required`. An unused file input gives an object named `''`. */
const plainlyFilled: Record<string, (v: string) => string> = {
  // A first character from 33 to 126, which is visible ASCII.
  string: (v) => `${v}.length > 0 && (${v}.charCodeAt(0) - 33) >>> 0 < 94`,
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
  // A code point is at most two units.
  const enough = program.literal(min > 1 ? 2 * min : min);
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
function namedCondition(program: Program, check: BoundCheck, type: string | undefined, v: string): string | undefined {
  const { test, bounds, values, pattern } = check;
  if (bounds) return within(program, type, v, ...bounds);
  if (values) return isOneOf(program, values, v);
  if (pattern && type === 'string') return isMatch(program, pattern, v);
  if (test === isFilled && type && type in plainlyFilled)
    return `(${plainlyFilled[type](v)} || ${program.call(test, v)})`;
  return inlineTypes.get(test)?.(v);
}

/** Whether a check passes only values that meet `required`. */
function refusesBlank({ call, values }: BoundCheck, type: string | undefined): boolean {
  return values ? values.every(isFilled) : type === 'string' && !call.keywords && hasOwn(formatRules, call.name);
}

const ALWAYS_FILLED = ['number', 'integer', 'boolean'];

/** The conditions of some of a field's checks. `around` is the variable that holds its surroundings, if any needs them. */
export function filledConditions(
  program: Program,
  field: FieldNode,
  { presence, typeCheck, checks }: Pick<FieldNode, 'presence' | 'typeCheck' | 'checks'>,
  v: string,
  around: string,
): string[] {
  const type = field.type && field.typeCheck?.test === typeTests[field.type] ? field.type : undefined;
  const isSureToBeFilled =
    !!typeCheck && (ALWAYS_FILLED.includes(type!) || checks.some((it) => refusesBlank(it, type)));
  const needed = isSureToBeFilled ? presence.filter(({ test }) => test !== isFilled) : presence;
  return [typeCheck ?? [], ...needed, ...checks]
    .flat()
    .map(
      (check) =>
        namedCondition(program, check, type, v) ??
        program.call(check.test, ...(needsSurroundings(check) ? [v, around] : [v])),
    );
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
