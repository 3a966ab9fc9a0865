import { read, type Path } from '../../rule/field-path.js';
import { hasOwn, isContainer, isIndex, isPlainObject } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { SchemaError } from '../../validator/schema-error.js';
import { keysAt, takesAnyKey, trail } from '../trail.js';
import { holdsFields, takeSnapshot } from './snapshot.js';
import { current, holdsRefs, isReactive, isRef } from './source.js';

// Mistakes that would leave nothing to check, so that a form would pass whatever it holds.

export function refuseRulesInRef(rules: unknown): void {
  if (isRef(rules)) throw new SchemaError('The rules are in a ref, which only useValidation follows: pass its value');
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

/** A wildcard covers only the rows that the model has, and `items.*.qty` or `items.qty` names none of them. */
export function refuseRowless(schema: Schema, model: unknown, path: Path): void {
  const lacksRow = (key: string, depth: number): boolean => {
    const holder = read(model, path.slice(0, depth));
    if (isContainer(holder) && hasOwn(holder, key)) return false;
    if (key !== '*' && (!Array.isArray(holder) || isIndex(key))) return false;
    const parts = trail(schema._parse().tree, path)[depth];
    return takesAnyKey(parts) && !keysAt(parts, undefined).includes(key);
  };
  const depth = path.findIndex(lacksRow);
  if (depth < 0) return;
  const name = path.join('.');
  throw new SchemaError(`The field "${name}" has "${path[depth]}" where the index of a row belongs`, name);
}
