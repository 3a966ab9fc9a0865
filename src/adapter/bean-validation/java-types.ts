import * as readable from './readable.js';
import { BASE64_PATTERN, isBase64 } from '../../rule/format/encoding.js';
import { isWithin } from '../../rule/size.js';
import { isString } from '../../rule/type.js';
import type { BoundCheck } from '../../tree/bind.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { Kind, Part } from './parts.js';
import { periodType } from './periods.js';

function whole(bits: number): RuleCall {
  const limit = BigInt(2 ** (bits - 1));
  return call('between', -limit, limit - BigInt(1));
}

/** Jackson takes a byte with or without a sign. */
const BYTE = { type: ['integer'], minimum: -128, maximum: 255 };

const isByte = (item: unknown): boolean =>
  typeof item === 'number' && Number.isInteger(item) && isWithin(item, BYTE.minimum, BYTE.maximum);

/** Jackson reads a `byte[]` from Base64, or from a list of numbers. */
const bytes: BoundCheck = {
  call: { ...call('base64'), keywords: { type: ['string', 'array'], pattern: BASE64_PATTERN, items: BYTE } },
  test: (value) => (Array.isArray(value) ? value.every(isByte) : isString(value) && isBase64(value)),
};

/** Java's types: their names, their kind, the rules for what one can hold, and what an item of a list of them may be. */
const javaTypes: [RegExp, Kind, Part[], readable.Readable?][] = [
  [/^(?:String|CharSequence)$/i, 'string', [call('string')], readable.text],
  [/^UUID$/i, 'token', [readable.uuidType], readable.uuid],
  [/^(?:Character|char)$/i, 'token', [readable.characterType], readable.character],
  [/^(?:Integer|int)$/i, 'number', [call('integer'), whole(32)]],
  [/^Short$/i, 'number', [call('integer'), whole(16)]],
  [/^Byte$/i, 'number', [call('integer'), whole(8)]],
  [/^Long$/i, 'number', [call('numeric'), call('decimal', 0), whole(64)]],
  [/^BigInteger$/i, 'number', [call('numeric'), call('decimal', 0)]],
  [/^BigDecimal$/i, 'number', [call('numeric')]],
  [/^(?:Float|Double)$/i, 'number', [call('number')]],
  [/^Boolean$/i, 'boolean', [call('boolean')], readable.boolean],
  [/^(?:byte\[\]|\[B)$/, 'bytes', [bytes]],
  [/^(?:Array|List|Set|Collection)$|\[\]$/i, 'array', [call('array')]],
  [/^Map$/i, 'object', [call('object')]],
  [/^LocalDate$/i, 'day', [call('date')], readable.date],
  [/^(?:Date|(?:Local|Offset|Zoned)?DateTime|Instant)$/i, 'instant', [call('date')], readable.date],
  [/^Year$/i, 'year', [periodType('year')]],
  [/^YearMonth$/i, 'month', [periodType('month')]],
  [/^MonthDay$/i, 'monthDay', [periodType('monthDay')]],
  [/^LocalTime$/i, 'clock', [periodType('clock')]],
];

/** `jakarta.validation.constraints.Size` is `Size`, and `List<String>` is `List`. */
export const simpleName = (name: string): string => name.split('<')[0].split('.').pop()!;

const typeNamed = (name: string): (typeof javaTypes)[number] | undefined =>
  javaTypes.find(([names]) => names.test(name));

/** The check of the items of a `List<String>` or a `String[]`, if their type is known. */
function itemRules(fieldType: string): Part[] {
  const [, name = ''] = /^[\w.]+<\s*([\w.]+)\s*>$/.exec(fieldType) ?? /^([\w.]+)\[\]$/.exec(fieldType) ?? [];
  const [, kind, , own] = typeNamed(simpleName(name)) ?? [];
  const item = kind === 'number' ? readable.number : own;
  return item ? [readable.listOf(item)] : [];
}

/** The kind of a `fieldType`, and the rules for what it can hold. */
export function readType(fieldType: string): [Kind, Part[]] {
  // Unlike the `Date` of java.util, this one has no time.
  const name =
    fieldType === 'java.sql.Date' ? 'LocalDate' : fieldType.endsWith('>[]') ? 'Array' : simpleName(fieldType);
  const [, kind = 'any', rules = []] = typeNamed(name) ?? [];
  return [kind, kind === 'array' ? [...rules, ...itemRules(fieldType)] : rules];
}
