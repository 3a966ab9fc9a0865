import { read, type Path } from '../../rule/field-path.js';
import { hasOwn, isContainer, isIndex, isPlainObject } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { SchemaError } from '../../validator/schema-error.js';
import { keysAt, takesAnyKey, trail } from '../trail.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';
import { current, isReactive, isRef } from './source.js';

// Mistakes that would leave nothing to check, so that a form would pass whatever it holds.

const leavesOf = (snapshot: Snapshot): Snapshot[] =>
  snapshot.fields ? [...snapshot.fields.values()].flatMap(leavesOf) : [snapshot];

const isLive = (value: unknown): boolean =>
  isReactive(value) || isRef(value) || (isPlainObject(value) && Object.values(value).some(isRef));

function isBlankForm(value: unknown): boolean {
  const leaves = isPlainObject(value) ? leavesOf(takeSnapshot(value)) : [];
  return leaves.length > 0 && leaves.every((leaf) => (leaf.value ?? '') === '');
}

/** `''` and `null` are rules too, so a form that is still blank can be taken for its own rules. */
export function refuseSwapped(rules: unknown, model: unknown, signature: string): void {
  const isSchema = isContainer(model) && '~rule' in model;
  if (!isSchema && (!isLive(rules) || isLive(model) || isFunction(model) || !isBlankForm(current(rules)))) return;
  throw new SchemaError(`The rules and the model have changed places: call ${signature}`);
}

/** `el-table` draws each cell once more, out of sight, for the row -1. */
export const isHiddenCopy = (path: Path): boolean => path.includes('-1');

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
  if (depth < 0 || isHiddenCopy(path)) return;
  const name = path.join('.');
  throw new SchemaError(`The field "${name}" has "${path[depth]}" where the index of a row belongs`, name);
}
