import { compare, isNumeric } from '../../rule/decimal.js';
import { BASE64_PATTERN } from '../../rule/format/encoding.js';
import { INVISIBLE } from '../../rule/invisible.js';
import { matchedValues, withTrimmed } from '../../rule/named/condition.js';
import { valuesOf, type Check } from '../../rule/named/definition.js';
import { patternsOf, readPassword } from '../../rule/named/password.js';
import { sizeOfDate } from '../../rule/named/size.js';
import { readPattern } from '../../rule/named/text.js';
import { getOwn } from '../../rule/property.js';
import type { RuleCall } from '../../tree/node.js';
import { isNumberType } from '../field-types.js';
import { and, formats, not, NOTHING, or, type Keywords } from './keywords.js';
import { BASIC_PLANE, escapeText, writePattern } from './write-pattern.js';
import { writePlainly } from './write-plainly.js';

// Named rules as keywords, for values other than `null` and `''`. `undefined` is for a rule that has no keywords.

/**
 * Where keywords cannot say exactly what a rule does, which way they may err. `narrow` takes nothing that we refuse.
 * `wide` takes all that we accept, so that its negation is narrow. `output` describes the data that `parse` gives.
 */
export type Fit = 'narrow' | 'wide' | 'output';

export interface Subject {
  fit: Fit;
  /** The style is `plain`. */
  isPlain: boolean;
  /** The field's type rule. */
  type?: string;
  /** The type by which its size is measured. */
  unit?: string;
  /** The types of its items, if they are known. */
  itemTypes?: string[];
}

type Write = (args: string[], subject: Subject) => Keywords | undefined;

export const STRING: Keywords = { type: ['string'] };
export const SAFE: Keywords = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

const HEX = '[0-9A-Fa-f]';
const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const LABEL = '[0-9A-Za-z]+(?:-+[0-9A-Za-z]+)*';
const HOST = `(?![^/?#]*[Xx][Nn]--|[^/?#]{254}|[^/?#]*[^./?#]{64})(?:(?:${LABEL}\\.)+[A-Za-z]{2,}|localhost|(?:${OCTET}\\.){3}${OCTET})`;
const PORT = '(?::(?:[1-9]\\d{1,3}|[1-5]\\d{4}|6[0-4]\\d{3}))?';
const DATE_TIME = {
  format: 'date-time',
  pattern: '^.{10}[Tt](?:[01]\\d|2[0-3]):\\d\\d:[0-5]\\d(?:\\.\\d{1,9})?(?:[Zz]|[+-]\\d\\d:\\d\\d)$',
};

/** A rule on text. On a number it reads the number as it prints, which no keyword does. */
const text =
  (write: Write): Write =>
  (args, subject) => {
    const schema = isNumberType(subject.type) ? undefined : write(args, subject);
    return schema && and(STRING, schema);
  };

const matching = (pattern: string): Write => text(() => ({ pattern }));

/** A format whose edges differ from one validator to the next. */
const format = (write: (args: string[]) => Keywords | undefined): Write =>
  text((args, { fit }) => {
    const schema = write(args);
    return fit === 'narrow' || !schema
      ? schema
      : fit === 'wide'
        ? undefined
        : schema.format
          ? { format: schema.format }
          : schema;
  });

const JOINERS = '\\u200c-\\u200d';

const letters = (any: string, ascii: string): Write =>
  text((args, { fit }) => ({ pattern: `^[${args.length ? ascii : fit === 'narrow' ? any : any + JOINERS}]+$` }));

const alternatives = (values: string[]): string => `(?:${values.map(escapeText).join('|')})`;

export function writeRegex(regex: RegExp, wanted: boolean, { fit, isPlain }: Subject): Keywords | undefined {
  const written = writePattern(regex);
  if (!written) return;
  const schema = wanted ? { pattern: written.pattern } : not({ ...STRING, pattern: written.pattern });
  if (written.astral || isPlain) return schema;
  return fit === 'narrow' ? and(schema, BASIC_PLANE) : or(schema, not(BASIC_PLANE));
}

/** Bounds on a number, and on each of the counts in `units`. */
export function writeSize(min: number, max: number, open = false, units = ['Length', 'Items']): Keywords {
  const schema: Keywords = {};
  if (min === Infinity || max === -Infinity) return { not: { type: ['number', 'string', 'array'] } };
  if (isFinite(min)) schema[open ? 'exclusiveMinimum' : 'minimum'] = min;
  if (isFinite(max)) schema[open ? 'exclusiveMaximum' : 'maximum'] = max;
  const most = open ? Math.ceil(max) - 1 : Math.floor(max);
  const least = most < 0 ? 1 : open ? Math.floor(min) + 1 : Math.ceil(min);
  for (const unit of units) {
    if (least > 0) schema[`min${unit}`] = least;
    if (isFinite(most)) schema[`max${unit}`] = Math.max(most, 0);
  }
  return schema;
}

/** A rule on a value that may be numeric text, whose worth no keyword can read. */
function onNumbers(schema: Keywords, fit: Fit): Keywords | undefined {
  return fit === 'wide' ? undefined : and(schema, { type: fit === 'narrow' ? ['number'] : ['number', 'string'] });
}

/** All text that may be read as a number, and a little more. */
const NUMERIC_TEXT: Keywords = { ...STRING, pattern: '^\\s*[+-]?\\.?\\d[\\d.]*(?:[Ee][+-]?\\d+)?\\s*$' };

const sized =
  (bounds: (first: number, second: number) => [number, number], open = false, readsNumbers = open): Write =>
  (args, { unit: type, fit, isPlain }) => {
    // An argument may be another field, or have more digits than a JSON number keeps.
    const isExact = (arg: string): boolean =>
      isNumeric(arg) && (open || type === 'numeric' ? !compare(arg, +arg) : true);
    if (!args.every(isExact)) return;
    const [min, max] = bounds(+args[0], +args[1]);
    // The rules count kilobytes, and the length of binary text is in bytes.
    if (type === 'file') return writeSize(min * 1024, max * 1024, open, ['Length']);
    if (type === 'numeric') return onNumbers(writeSize(min, max, open, []), fit);
    if (type === 'object') return writeSize(min, max, open, ['Properties']);
    const schema = and({ type: ['string', 'number', 'array'] }, writeSize(min, max, open));
    if (isPlain || type || !readsNumbers) return schema;
    return fit === 'narrow' ? and(schema, not(NUMERIC_TEXT)) : or(schema, NUMERIC_TEXT);
  };

function members(values: Set<unknown>): Keywords {
  return { enum: [...values].map((it) => (it === 0 ? 0 : it)) };
}

const filled: Write = () => ({ pattern: `[^${INVISIBLE}]`, minItems: 1 });

const writers: Record<string, Write> = {
  number: () => ({ type: ['number'] }),
  numeric: (_, { fit }) =>
    fit === 'narrow'
      ? { type: ['number', 'string'], pattern: '^[+-]?\\d{1,300}(?:\\.\\d{1,300})?$' }
      : fit === 'output'
        ? { type: ['number', 'string'] }
        : undefined,
  ...Object.fromEntries(
    ['string', 'integer', 'boolean', 'array', 'object'].map((type) => [type, () => ({ type: [type] })]),
  ),
  date: (_, { fit }) =>
    fit === 'wide' ? undefined : fit === 'output' ? STRING : { ...STRING, anyOf: [{ format: 'date' }, DATE_TIME] },

  required: filled,
  filled,
  prohibited: () => or({ type: ['string', 'array'], pattern: `^[${INVISIBLE}]*$`, maxItems: 0 }, { enum: [false] }),

  min: sized((min) => [min, Infinity]),
  gte: sized((min) => [min, Infinity], false, true),
  gt: sized((min) => [min, Infinity], true),
  max: sized((max) => [-Infinity, max]),
  lte: sized((max) => [-Infinity, max], false, true),
  lt: sized((max) => [-Infinity, max], true),
  size: sized((size) => [size, size]),
  length(args, subject) {
    if (isNumberType(subject.unit)) return;
    const size = writers.size(args, subject);
    // No keyword counts the characters of a number.
    if (!size || subject.unit) return size;
    return subject.fit === 'narrow' ? and(size, { type: ['string', 'array'] }) : or(size, { type: ['number'] });
  },
  between: sized((min, max) => [min, max]),
  multiple_of([arg], { fit }) {
    const multipleOf = Math.abs(+arg);
    if (fit !== 'narrow') return onNumbers({ multipleOf }, fit);
    // Validators divide in binary, which is exact only for such steps, and within such bounds.
    if (compare(arg, +arg) || !Number.isInteger(multipleOf * 64)) return;
    return onNumbers({ multipleOf, ...(Number.isInteger(multipleOf) ? SAFE : { minimum: -1e9, maximum: 1e9 }) }, fit);
  },
  digits: ([count], subject) => writers.digits_between([count, count], subject),
  digits_between([min, max], { fit }) {
    if (+max > 15 && fit === 'wide') return;
    const numbers = { minimum: +min > 1 ? 10 ** (Math.min(+min, 17) - 1) : 0, maximum: 10 ** Math.min(+max, 15) - 1 };
    return { type: ['string', 'integer'], pattern: `^\\d{${+min},${+max}}$`, ...(+max ? numbers : NOTHING) };
  },

  alpha: letters('\\p{L}\\p{M}', 'A-Za-z'),
  alpha_num: letters('\\p{L}\\p{M}\\p{N}', '0-9A-Za-z'),
  alpha_dash: letters('-_\\p{L}\\p{M}\\p{N}', '-_0-9A-Za-z'),
  ascii: matching('^[\\x00-\\x7F]*$'),
  lowercase: matching('^\\P{Changes_When_Lowercased}*$'),
  uppercase: matching('^\\P{Changes_When_Uppercased}*$'),
  starts_with: text((values) => ({ pattern: `^${alternatives(values)}` })),
  ends_with: text((values) => ({ pattern: `${alternatives(values)}$` })),
  contains: (values, { type }) =>
    type === 'string' ? and(...values.map((it) => ({ pattern: escapeText(it) }))) : undefined,
  not_regex: text((args, subject) => writeRegex(readPattern(args), false, subject)),
  password: text((args) => {
    const { min, classes } = readPassword(args);
    return and(
      { minLength: min },
      ...patternsOf(classes).map(({ source }) => ({ pattern: source.replace(/^\\.*/, '[$&]') })),
    );
  }),

  email: format(() => formats.email),
  url: format((args) => ({
    format: 'uri',
    pattern: `^${args.length ? alternatives(args.map((it) => it.toLowerCase())) : 'https?'}://${HOST}${PORT}(?:[/?#][^\\s"<>\\\\]*)?$`,
    maxLength: 2048,
  })),
  hostname: format(() => ({ format: 'hostname', pattern: '[-A-Za-z]\\d*$', maxLength: 253 })),
  ip: format(() => ({ anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] })),
  ipv4: format(() => ({ format: 'ipv4' })),
  ipv6: format(() => ({ format: 'ipv6' })),
  datetime: format(() => DATE_TIME),
  date_format: format((args) => (`${args}` === 'Y-m-d' ? { format: 'date' } : undefined)),
  uuid: text(([version]) => ({
    format: 'uuid',
    pattern: version ? `^.{14}${version}.{4}[89ABab].{16}$` : '^.{36}$',
  })),
  mac_address: matching(`^(?:${HEX}{2}(?:(?::${HEX}{2}){5}|(?:-${HEX}{2}){5})|${HEX}{4}(?:\\.${HEX}{4}){2})$`),
  base64: matching(BASE64_PATTERN),
  slug: matching('^[0-9a-z]+(?:-[0-9a-z]+)*$'),

  in: (values, { type }) => (type === 'array' ? { items: members(valuesOf(values)) } : members(valuesOf(values))),
  not_in(values, { unit, fit }) {
    const args = withTrimmed(values);
    const listed = members(matchedValues(args));
    // No list has all the ways to write a number.
    const refused = unit === 'numeric' && fit === 'narrow' && args.some(isNumeric) ? or(listed, NUMERIC_TEXT) : listed;
    return { not: refused, items: { not: refused } };
  },
  distinct(args, { type, fit, itemTypes }) {
    if (type !== 'array' || args.includes('ignore_case')) return;
    const mixes = !itemTypes || (itemTypes.includes('string') && itemTypes.some((it) => /number|integer/.test(it)));
    // Unless `strict`, 1 and '1' are the same, so the list must not hold both kinds.
    if (args.includes('strict') || !mixes || fit !== 'narrow') return { uniqueItems: true };
    return {
      uniqueItems: true,
      anyOf: ['string', 'number'].map((it) => ({ type: ['array'], items: not({ type: [it] }) })),
    };
  },
};

/** A rule that is all said by its facts needs no writer of its own. */
function fromFacts({ pattern, values }: Check): Write | undefined {
  if (pattern) return text((_, subject) => writeRegex(pattern, true, subject));
  return values && (() => ({ enum: [...values] }));
}

export function writeRule({ name, args }: RuleCall, subject: Subject, facts?: Check): Keywords | undefined {
  if (facts?.test === sizeOfDate.test) return;
  const plain = subject.isPlain ? writePlainly(name, args) : undefined;
  if (plain) return plain;
  const write = (getOwn(writers, name) as Write | undefined) ?? (facts && fromFacts(facts));
  return write?.(args, subject);
}
