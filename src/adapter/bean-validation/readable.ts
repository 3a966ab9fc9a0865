import { isDate } from '../../rule/date.js';
import { isNumeric } from '../../rule/decimal.js';
import { typeTests } from '../../rule/named/type.js';
import { isWithin } from '../../rule/size.js';
import { isString } from '../../rule/type.js';
import type { BoundCheck } from '../../tree/bind.js';
import { call } from '../../tree/calls.js';

// Checks that refuse only what Jackson cannot read as a type. To it, `''` is `null` for all of these but text.

/** The values that a type takes: as a test, and as keywords for `toJSONSchema`. */
export interface Readable {
  test(value: unknown): boolean;
  keywords: { type: string[]; [keyword: string]: unknown };
}

const MOST_CHARACTER = 0xffff;

function textMatching(pattern: RegExp): Readable {
  return {
    test: (value) => isString(value) && pattern.test(value),
    keywords: { type: ['string'], pattern: pattern.source },
  };
}

/** Of any version, in hexadecimal or in Base64. */
export const uuid = textMatching(/^(?:[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}|[\d+/A-Za-z]{22}==)?$/);

/** One UTF-16 unit, or its number. */
export const character: Readable = {
  test: (value) =>
    isString(value) ? value.length <= 1 : Number.isInteger(value) && isWithin(value as number, 0, MOST_CHARACTER),
  keywords: { type: ['string', 'integer'], pattern: '^[\\u0000-\\uFFFF]?$', minimum: 0, maximum: MOST_CHARACTER },
};

/** Jackson makes text of a number or a boolean, and a `Date` is sent as text. */
export const text: Readable = {
  test: (value) => typeof value !== 'object' || isDate(value),
  keywords: { type: ['string', 'number', 'boolean'] },
};

export const number: Readable = {
  test: (value) =>
    isString(value) ? !value.trim() || isNumeric(value.trim()) : typeof value === 'bigint' || isNumeric(value),
  keywords: { type: ['number', 'string'], pattern: '^(?:-?\\d{1,99}(?:\\.\\d+)?)?$' },
};

/** Jackson also reads a date from a number, and from a list of its parts. */
export const date: Readable = {
  test: (value) => value === '' || typeof value === 'number' || Array.isArray(value) || typeTests.date(value),
  keywords: { type: ['string'], anyOf: [{ format: 'date' }, { maxLength: 0 }] },
};

const truth = textMatching(/^(?:true|True|TRUE|false|False|FALSE)?$/);

export const boolean: Readable = {
  test: (value) => typeof value === 'boolean' || Number.isInteger(value) || truth.test(value),
  keywords: { ...truth.keywords, type: ['boolean', 'integer', 'string'] },
};

export const uuidType: BoundCheck = { call: { ...call('uuid'), keywords: uuid.keywords }, test: uuid.test };

export const characterType: BoundCheck = {
  call: { ...call('size', 1), keywords: character.keywords },
  params: { size: 1 },
  test: character.test,
  fault: () => ['string', 'len', 1],
};

/** A list whose items are each of a type, or `null`. */
export function listOf({ test, keywords }: Readable): BoundCheck {
  const items = { ...keywords, type: [...keywords.type, 'null'] };
  return {
    call: { ...call('array'), keywords: { items } },
    test: (value) => !Array.isArray(value) || value.every((item) => item == null || test(item)),
    fault: () => ['rules', 'invalid'],
  };
}
