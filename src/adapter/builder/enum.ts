import { isPlainObject } from '../../rule/property.js';
import { anyOf } from '../../syntax/combinators.js';
import type { FieldRule } from '../../infer/rule-types.js';
import { call } from '../../tree/calls.js';
import { SchemaError } from '../../validator/schema-error.js';
import { chain, type Chain } from './chain.js';

const LITERAL_TYPES = ['string', 'number', 'boolean'];

/** The type rule keeps `1` apart from `'1'`, which `in` alone does not. */
export function oneOf(values: unknown, message: unknown): Chain {
  const type = Array.isArray(values) ? typeof values[0] : '';
  if (!LITERAL_TYPES.includes(type) || (values as unknown[]).some((value) => typeof value !== type)) {
    throw new SchemaError(
      'v.enum and v.literal take text, numbers or booleans, all of one type. To mix, use v.union; for null, nullable',
    );
  }
  const calls = [call(type), { name: 'in', args: (values as unknown[]).map(String) }];
  return chain({ calls: calls.map((it) => ({ ...it, message })) });
}

/** One of the values of a list, of a TypeScript enum, or of an object that stands in for one. */
export function enumOf(members: unknown, message: unknown): Chain {
  if (!isPlainObject(members)) return oneOf(members, message);
  // An enum also maps each of its numbers back to the name, which is no value.
  const isName = (key: string, value: unknown): boolean =>
    typeof members[value as string] === 'number' && `${members[value as string]}` === key && typeof value === 'string';
  const values = [...new Set(Object.entries(members).flatMap(([key, value]) => (isName(key, value) ? [] : [value])))];
  const types = [...new Set(values.map((value) => typeof value))];
  if (types.length < 2) return oneOf(values, message);
  const ofType = (type: string): unknown[] => values.filter((value) => typeof value === type);
  return chain({ presence: 'inner', inner: anyOf(...types.map((it) => oneOf(ofType(it), message) as FieldRule)) });
}
