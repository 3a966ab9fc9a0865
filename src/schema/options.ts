import { SchemaError } from '../validator/schema-error.js';
import { checkTimeout } from '../engine/timeout.js';
import { findZone } from '../rule/time/zone.js';
import type { SchemaOptions } from '../validator/options.js';

export function checkOptions({ unknown, maxErrors, maxDepth, timeout, timeZone }: SchemaOptions): void {
  if (unknown !== undefined && !/^(?:strip|keep|reject)$/.test(unknown)) {
    throw new SchemaError('unknown must be "strip", "keep" or "reject"');
  }
  if (maxErrors !== undefined && !(maxErrors >= 1)) throw new SchemaError('maxErrors must be at least 1');
  if (maxDepth !== undefined && !(maxDepth >= 1)) throw new SchemaError('maxDepth must be at least 1');
  checkTimeout(timeout);
  checkZone(timeZone);
}

export function checkZone(timeZone: string | undefined): void {
  if (timeZone === undefined || findZone(timeZone)) return;
  throw new SchemaError('timeZone must be an IANA name, such as "Asia/Tokyo", or "local"');
}

/** `over` on top of `under`. An option that is `undefined` is not set, and type tests add up. */
export function mergeOptions(under: SchemaOptions, over: SchemaOptions): SchemaOptions {
  const merged = { ...under, ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)) };
  return over.typeValidators
    ? { ...merged, typeValidators: { ...under.typeValidators, ...over.typeValidators } }
    : merged;
}
