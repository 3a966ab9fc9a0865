import type { BoundCheck, FieldNode } from '../../tree/node.js';
import { looksBeyond } from '../../tree/plain.js';
import type { Descriptor } from '../../validator/read-descriptor.js';
import { formatRules } from '../../rule/named/format.js';
import { LONGEST_ADDRESS, ORDINARY_ADDRESS } from '../../rule/format/mail-address.js';
import { isFilled } from '../../rule/named/presence.js';
import { typeTests } from '../../rule/named/type.js';
import { matches } from '../../rule/pattern.js';
import { hasOwn } from '../../rule/property.js';
import { isLengthWithin } from '../../rule/size.js';
import { check } from '../../validator/check.js';
import { BLANK, ENUM, PATTERN, SIZE, typeValidators, WHITESPACE } from '../../validator/types.js';
import { fixedPatternCondition } from './fixed-pattern.js';
import type { Program } from './program.js';

// The conditions under which a value `v` meets a node's own checks. Only the trivial ones are written out; the rest
// call the primitives that the engine calls.

/** A check that an adapter has made says by its parameters whether it asks about the call. */
export const needsSurroundings = (check: BoundCheck): boolean => looksBeyond(check) || check.test.length > 1;

export const EMPTY_VALUES = [undefined, null, ''];

const MOST_INLINE_VALUES = 12;
const MOST_INLINE_UNITS = 16;

const inlineTypes = new Map<unknown, (v: string) => string>([
  [typeTests.string, (v) => `typeof ${v} === "string"`],
  [typeTests.boolean, (v) => `(${v} === true || ${v} === false)`],
  [typeTests.number, (v) => `Number.isFinite(${v})`],
  [typeTests.integer, (v) => `Number.isInteger(${v})`],
  [typeValidators.number.test, (v) => `typeof ${v} === "number" && ${v} === ${v}`],
  [typeValidators.integer.test, (v) => `Number.isInteger(${v}) && Math.abs(${v}) < 1e21`],
  [typeTests.object, (v) => `typeof ${v} === "object" && ${v} !== null && !Array.isArray(${v})`],
]);

/** What shows at a glance that a value of a type meets `required`. An unused file input gives an object named `''`. */
const plainlyFilled: Record<string, (v: string) => string> = {
  // A first character from 33 to 126, which is visible ASCII.
  string: (v) => `${v}.length > 0 && (${v}.charCodeAt(0) - 33) >>> 0 < 94`,
  array: (v) => `${v}.length > 0`,
  object: (v) => `!${isEmpty('', `${v}.name`)}`,
};

/** That `v` is an empty value. V8 compares with `""` by a call, unless it has seen only text there. */
export function isEmpty(value: unknown, v: string): string {
  return value === '' ? `(typeof ${v} === "string" && ${v}.length === 0)` : `${v} === ${value}`;
}

const isThere = (v: string): string => `${v} !== undefined && ${v} !== null`;

/** Between two bounds, all types agree on what a number and an integer are, and the plainest test will do. */
function boundedType(type: string | undefined, v: string, [min, max]: readonly unknown[] = []): string | undefined {
  if (![min, max].every((it) => Math.abs(it as number) <= Number.MAX_SAFE_INTEGER && it !== null)) return;
  if (type === 'number') return `typeof ${v} === "number"`;
  if (type === 'integer') return `Number.isInteger(${v})`;
}

/**
 * That a text of at least `min` units has `min` code points. A code point is at most two units, so most texts are long
 * enough anyway. For a shorter one, each odd unit that is no surrogate shows that two more are code points by themselves.
 */
function hasCodePoints(v: string, min: number, shown = 0): string {
  const enough = 2 * min - 1 - shown;
  if (enough <= min) return 'true';
  const byMore =
    shown < MOST_INLINE_UNITS && `${v}.charCodeAt(${shown + 1}) < 0xd800 && ${hasCodePoints(v, min, shown + 2)}`;
  return `(${v}.length >= ${enough} || ${byMore})`;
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
  const between = (size: string): string =>
    [min > -Infinity && `${size} >= ${low}`, max < Infinity && `${size} <= ${high}`].filter(Boolean).join(' && ') ||
    'true';
  if (type === 'number' || type === 'integer') return between(v);
  if (type === 'array') return between(`${v}.length`);
  if (type !== 'string') return;
  const isPlain = `${between(`${v}.length`)} && ${hasCodePoints(v, Math.max(0, Math.ceil(min)))}`;
  return `(${isPlain} || ${program.call(isLengthWithin, v, low, high)})`;
}

function isOneOf(program: Program, values: readonly unknown[], v: string): string | undefined {
  if (values.length > MOST_INLINE_VALUES) return;
  return `(${values.map((value) => `${v} === ${program.literal(value)}`).join(' || ') || 'false'})`;
}

function isMatch(program: Program, pattern: RegExp, v: string): string {
  const regex = program.reference(pattern);
  if (pattern.global || pattern.sticky) return program.call(matches, regex, v);
  return `(${fixedPatternCondition(pattern, v) ?? 'false'} || ${regex}.test(${v}))`;
}

/** Whether a check is one of our formats, and no imported rule of the same name. */
function isNamedFormat({ call, implies }: BoundCheck): boolean {
  return implies === 'string' && !call.keywords && hasOwn(formatRules, call.name);
}

/** Both readings of `email` pass an ordinary address, and a pattern that is named in the code starts sooner. */
function isAddress(program: Program, test: (...args: never[]) => boolean, v: string): string {
  const isOrdinary = `typeof ${v} === "string" && ${v}.length <= ${LONGEST_ADDRESS} && ${program.reference(ORDINARY_ADDRESS)}.test(${v})`;
  return `(${isOrdinary} || ${program.call(test, v)})`;
}

/** A check's facts say what it asks, and only one that has none is called. */
function namedCondition(program: Program, check: BoundCheck, type: string | undefined, v: string): string | undefined {
  const { test, bounds, values, pattern } = check;
  if (inlineTypes.has(test)) return inlineTypes.get(test)!(v);
  if (needsSurroundings(check)) return;
  if (bounds) return within(program, type, v, ...bounds);
  if (values) return isOneOf(program, values, v);
  if (isNamedFormat(check) && check.call.name === 'email') return isAddress(program, test, v);
  if (pattern && type === 'string') return isMatch(program, pattern, v);
  if (test === isFilled && type && type in plainlyFilled)
    return `(${plainlyFilled[type](v)} || ${program.call(test, v)})`;
}

/** Whether a check passes only values that meet `required`. */
function refusesBlank(check: BoundCheck, type: string | undefined): boolean {
  return check.values ? check.values.every(isFilled) : type === 'string' && isNamedFormat(check);
}

const ALWAYS_FILLED = ['number', 'integer', 'boolean'];

/** Whether nothing comes between a field's type and a walk that takes only objects. The walk tells those faster. */
function isLeftToWalk({ presence, checks, custom, parts, children }: FieldNode): boolean {
  const asksMore = presence.some(({ test }) => test !== isFilled) || checks.length || custom.length || parts.length;
  return !asksMore && !!children && !children.takesArray;
}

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
    (!!typeCheck && ALWAYS_FILLED.includes(type!)) || checks.some((it) => refusesBlank(it, type));
  const needed = isSureToBeFilled ? presence.filter(({ test }) => test !== isFilled) : presence;
  const conditionOf = (check: BoundCheck): string =>
    namedCondition(program, check, type, v) ??
    program.call(check.test, ...(needsSurroundings(check) ? [v, around] : [v]));
  const others = [...needed, ...checks].map(conditionOf);
  if (!typeCheck) return others;
  return [
    type === 'object' && isLeftToWalk(field)
      ? isThere(v)
      : (boundedType(type, v, checks.find((it) => it.bounds)?.bounds) ?? conditionOf(typeCheck)),
    ...others,
  ];
}

/** What a descriptor asks, where that is trivial to write out. */
function trivialConditions(program: Program, descriptor: Descriptor, type: string, v: string): string[] | undefined {
  const { test, checks } = descriptor.builtIn!;
  const { required, len, min = len, max = len, pattern } = descriptor;
  if (type === 'required' || (checks & WHITESPACE && descriptor.whitespace)) return;
  const conditions: (string | undefined)[] = test
    ? [boundedType(type, v, [min, max]) ?? inlineTypes.get(test)?.(v) ?? program.call(test, v)]
    : [];

  if (type === 'email' && checks === BLANK) return [isAddress(program, test!, v)];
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
  return conditions.every(Boolean) ? (conditions as string[]) : undefined;
}

/** The conditions under which a value meets a descriptor. No empty value meets them. */
export function descriptorConditions(program: Program, descriptor: Descriptor, v: string): string[] {
  const validator = descriptor.builtIn!;
  const type = Object.keys(typeValidators).find((it) => typeValidators[it] === validator);
  // Its walk refuses all else.
  if (type === 'object' && descriptor.deep) return [isThere(v)];
  const trivial = type && trivialConditions(program, descriptor, type, v);
  const isFilledIn = `${isThere(v)} && !${isEmpty('', v)}`;
  if (!trivial)
    return [
      isFilledIn,
      `!${program.call(check, program.reference(validator), program.reference(descriptor), v, 'true')}`,
    ];
  if (type === 'string')
    return (descriptor.len ?? descriptor.min!) >= 1 ? trivial : [trivial[0], `${v}.length > 0`, ...trivial.slice(1)];
  const mayPass = (value: unknown): boolean =>
    validator.test?.(value) ?? (type !== 'enum' || descriptor.enum!.includes(value as null));
  return EMPTY_VALUES.some(mayPass) ? [isFilledIn, ...trivial] : trivial;
}
