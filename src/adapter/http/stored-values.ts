import { Refusal, withoutZeroFraction } from '../../rule/coerce.js';
import { isContainer } from '../../rule/property.js';
import { isFunction, isString } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import type { NativeType } from '../../tree/node.js';
import type { InternalRuleItem } from '../../validator/descriptor.js';
import type { Outline } from '../outline.js';

// How `formatResponse` reads the values that a program or a database holds.

/** A class's getters count, as an ORM's records have them, but `Object.prototype` does not. */
export function fieldOf(holder: unknown, key: string): unknown {
  if (!isContainer(holder) || (key in Object.prototype && !Object.keys(holder).includes(key))) return;
  return holder[key];
}

/** What databases give, as what the engine's conversions take. */
export function simplify(value: unknown, { type, containers }: Outline): unknown {
  if (typeof value === 'bigint') return `${value}`;
  if (isString(value) && type === 'integer') return withoutZeroFraction(value);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Date)
    return isNaN(+value) ? new Refusal('date') : type === 'number' ? +value : value.toISOString();
  return isContainer(value) && !containers.length && isFunction(value.toJSON) ? value.toJSON() : value;
}

/** A `transform` that cannot take the value, such as `trim` on a missing one, leaves it for its type to fill or refuse. */
export function transformed(rule: InternalRuleItem, value: unknown): unknown {
  try {
    return rule.transform!(value);
  } catch {
    return value;
  }
}

export const nativeOf = ({ parts }: Outline): NativeType | undefined =>
  parts.map((node) => boundOf(node).native).find(Boolean);
