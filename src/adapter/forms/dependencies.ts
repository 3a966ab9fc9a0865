import { VariantStep, WhenStep } from '../../engine/branch-steps.js';
import { FieldStep } from '../../engine/field-step.js';
import { isRow } from '../../engine/lookup.js';
import { parsePath, type Pattern } from '../../rule/path.js';
import { getOwn, isContainer } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { isSamePath, read, startsWith, type Path } from '../plan/field-path.js';
import { fieldsBelow, isUnion, keysAt, refinementsAt, trail, type Site } from '../plan/outline.js';

/** What a field's verdict turns on, besides its own value. */
export interface Dependencies {
  /** Fields that its rules name. `null` stands for every row. */
  named: Pattern[];
  /** Objects that are judged as a whole. */
  objects: Path[];
  /** Objects whose fields a `when` may read. */
  conditions: Path[];
}

function namedBy({ step, root, wildcards }: Site, path: Path): Pattern[] {
  if (!(step instanceof FieldStep)) return [];
  const rows = wildcards.filter(([depth, level]) => isRow(level, path, depth)).map(([depth]) => depth);
  const named: Pattern[] = step.reads.map((name) => {
    let row = 0;
    return [...path.slice(0, root), ...parsePath(name).map((key) => key ?? path[rows[row++]] ?? '*')];
  });
  for (const { name, args } of step.calls) {
    if (name === 'distinct') named.push(path.map((key, depth) => (rows.includes(depth) ? null : key)));
    if (name === 'confirmed' && !args.length) named.push([...path.slice(0, -1), step.confirms!(path[path.length - 1])]);
  }
  return named;
}

/** `shared`: the field answers for refinements that name no field. */
export function dependenciesOf(schema: Schema, path: Path, shared: boolean): Dependencies {
  const found: Dependencies = { named: [], objects: [], conditions: [] };
  trail(schema, path).forEach((sites, depth) => {
    const at = path.slice(0, depth);
    const isAbout = (keys: Path): boolean => (!keys.length && shared) || isSamePath([...at, ...keys], path);
    if (sites.some(isUnion) || refinementsAt(sites).some(isAbout)) found.objects.push(at);
    for (const site of sites) {
      if (site.step instanceof VariantStep) found.named.push([...at, site.step.key]);
      if (site.step instanceof WhenStep) found.conditions.push(at.slice(0, -1), at.slice(0, site.root));
      if (depth === path.length) found.named.push(...namedBy(site, path));
    }
  });
  return found;
}

/** The paths in `value` that a pattern matches. Where its rows are not known, the list that would hold them. */
function expand(pattern: Pattern, value: unknown, at: Path = []): Path[] {
  if (at.length === pattern.length) return [at];
  const key = pattern[at.length];
  if (key === null && !isContainer(value)) return [at];
  const keys = key === null ? Object.keys(value as object) : [key];
  return keys.flatMap((it) => expand(pattern, getOwn(value, it), [...at, it]));
}

/** The other fields whose change calls for a new check of the one at `path`. */
export function listDependencies(schema: Schema, model: unknown, path: Path): Path[] {
  const { named, objects, conditions } = dependenciesOf(schema, path, true);
  const paths = [
    ...named.flatMap((pattern) => expand(pattern, model)),
    ...objects.flatMap((at) => fieldsBelow(schema, at, read(model, at))),
    ...conditions.flatMap((at) => keysAt(trail(schema, at)[at.length], read(model, at)).map((key) => [...at, key])),
  ].filter((other) => !startsWith(other, path));
  return [...new Map(paths.map((other) => [JSON.stringify(other), other])).values()];
}
