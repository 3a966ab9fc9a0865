import { read, toPath, type Path } from '../../rule/field-path.js';
import { copyData } from '../../rule/copy.js';
import { getOwn, setOwn, type Container } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import { refuseRowless } from '../forms/mix-ups.js';
import { snapshotAt, type Snapshot } from '../forms/snapshot.js';
import { hasRules } from '../trail.js';

// What `validate` takes and gives, in both composables.

/** The paths of some fields, or that of the whole model. A misspelt name has no rules, and would pass. */
export function toPaths(names: unknown[], schema: Schema, model: Snapshot, isItem?: (name: string) => boolean): Path[] {
  const toFieldPath = (name: unknown): Path => {
    // As in `@submit="validate"`, which passes an event.
    if (typeof name !== 'string') throw new TypeError('validate and touch take the names of fields, or nothing');
    const path = toPath(name);
    refuseRowless(schema, model.value, path);
    if (hasRules(schema._parse().tree, path) || snapshotAt(model, path) || isItem?.(path.join('.'))) return path;
    throw new SchemaError(`There is no field "${name}" in the rules or the model`, name);
  };
  return names.length ? names.map(toFieldPath) : [[]];
}

/** The result for some fields, whose data holds each at its path. It is a copy, so that later edits do not reach it. */
export function toResult(paths: Path[], output: unknown): ParseResult<Values> {
  const whole = copyData(output) as Values;
  if (paths.some(({ length }) => !length)) return { success: true, data: whole };
  const data: Container = {};
  for (const path of paths) {
    let holder = data;
    path.slice(0, -1).forEach((key, depth) => {
      if (!getOwn(holder, key)) setOwn(holder, key, Array.isArray(read(whole, path.slice(0, depth + 1))) ? [] : {});
      holder = holder[key] as Container;
    });
    if (read(whole, path) !== undefined) setOwn(holder, path[path.length - 1], read(whole, path));
  }
  return { success: true, data };
}
