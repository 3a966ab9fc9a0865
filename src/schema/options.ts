import { checkTimeout } from '../engine/waiter.js';
import { findZone } from '../rule/time/zone.js';
import { nearest } from '../syntax/nearest.js';
import type { SchemaOptions } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';

/** Other keys are passed over. One that was meant to make the schema stricter must not be. */
function checkSpelling(options: object): void {
  for (const [key, value] of Object.entries(options)) {
    const meant = key === 'strict' || key === 'unknownKeys' ? 'unknown' : nearest(key, ['unknown', 'literal']);
    if (value && meant && meant !== key) throw new SchemaError(`There is no option "${key}". Did you mean "${meant}"?`);
  }
}

export function checkOptions(options: SchemaOptions): void {
  const { unknown, blank, maxErrors, maxDepth, timeout, timeZone } = options;
  checkSpelling(options);
  if (unknown !== undefined && !['strip', 'keep', 'reject'].includes(unknown)) {
    throw new SchemaError('unknown must be "strip", "keep" or "reject"');
  }
  if (blank !== undefined && blank !== 'strip' && blank !== 'keep')
    throw new SchemaError('blank must be "strip" or "keep"');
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
