import { isPlainObject } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import { SchemaError } from '../../validator/schema-error.js';
import { holdsFields, takeSnapshot } from './snapshot.js';
import { current, holdsRefs, isReactive, isRef } from './source.js';

// Arguments that would be read as rules for no field, so that the form would pass whatever it holds.

export function refuseWrappedRules(rules: unknown): void {
  if (isRef(rules)) throw new SchemaError('The rules are in a ref, which only useValidation follows: pass its value');
  if (Object.prototype.toString.call(rules) === '[object Promise]') {
    throw new SchemaError('The rules are a promise: await it first');
  }
}

const isLive = (value: unknown): boolean => isReactive(value) || isRef(value) || isFunction(value) || holdsRefs(value);

function isBlankForm(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const snapshot = takeSnapshot(value);
  const leaves = [...snapshot.values()].filter(({ path }) => path.length && !holdsFields(snapshot, path));
  return leaves.length > 0 && leaves.every((leaf) => (leaf.value ?? '') === '');
}

/** `''` and `null` are rules too, so a form that is still blank can be taken for its own rules. */
export function refuseSwapped(rules: unknown, model: unknown, signature: string): void {
  if (isLive(model) || !isLive(rules) || isFunction(rules) || !isBlankForm(current(rules))) return;
  throw new SchemaError(`The rules and the model have changed places: call ${signature}`);
}
