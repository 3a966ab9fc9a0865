import { referencesOf } from '../../tree/outline.js';
import { containerOf } from '../../tree/parts.js';
import { survey } from '../../tree/survey.js';
import { fieldsBelow, isRow, judgesWhole, keysAt, refinementsAt, trail, type PartAtPath } from '../../tree/trail.js';
import { type Pattern } from '../../rule/path.js';
import { getOwn, isContainer } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { isSamePath, read, startsWith, type Path } from '../../rule/field-path.js';

/** What a field's verdict turns on, besides its own value. */
export interface Dependencies {
  /** Fields that its rules name. `null` stands for every row. */
  named: Pattern[];
  /** The one of `named` that is there only for `distinct`. */
  rows?: Pattern;
  /** Objects that are judged as a whole. */
  objects: Path[];
  /** Objects whose fields a `when` may read. */
  conditions: Path[];
}

/** The depths at which `path` goes through a row, among those of some wildcards. */
function rowDepths(wildcards: PartAtPath['wildcards'], path: Path): number[] {
  return wildcards.filter(([depth, container]) => isRow(container, path, depth)).map(([depth]) => depth);
}

/** A `*` that has no row of `path` to take stands for all rows. */
function namedBy({ node, root, wildcards }: PartAtPath, path: Path): Pattern[] {
  const rows = rowDepths(wildcards, path);
  return referencesOf(node).map(({ pattern }) => {
    let row = 0;
    return [...path.slice(0, root), ...pattern.map((key) => key ?? path[rows[row++]] ?? null)];
  });
}

/** The fields that `distinct` compares with. A nested schema with no wildcard of its own is a row among those around it. */
function columnOf({ wildcards }: PartAtPath, path: Path, depths: PartAtPath[][]): Pattern {
  const own = rowDepths(wildcards, path);
  const rows = own.length ? own : depths.flat().flatMap((part) => rowDepths(part.wildcards, path));
  return path.map((key, depth) => (rows.includes(depth) ? null : key));
}

/** What the rules below a field read outside it. */
function namedBelow(part: PartAtPath, path: Path): Pattern[] {
  const container = containerOf(part.node);
  const below = container ? survey(container, true).filter(({ root }) => !root) : [];
  return below.flatMap(({ node }) => namedBy({ ...part, node }, path)).filter((it) => !startsWith(it as Path, path));
}

/** `isItem`: the field is a form's item, so it answers for those below it, and for refinements that name no field. */
export function dependenciesOf(schema: Schema, path: Path, isItem: boolean): Dependencies {
  const found: Dependencies = { named: [], objects: [], conditions: [] };
  const depths = trail(schema._parse().tree, path);
  const addOwn = (part: PartAtPath): void => {
    for (const { compares, reads } of part.node.kind === 'field' ? part.node.checks : []) {
      if (compares === 'confirmation' && !reads)
        found.named.push([...path.slice(0, -1), `${path[path.length - 1]}_confirmation`]);
      if (compares !== 'rows' && compares !== 'items') continue;
      const column = columnOf(part, path, depths);
      found.named.push(column);
      // In a union, a repeated value may show as any other failure.
      if (!depths.flat().some(judgesWhole)) found.rows ??= column;
    }
    if (isItem) found.named.push(...namedBelow(part, path));
  };
  depths.forEach((parts, depth) => {
    const at = path.slice(0, depth);
    const isAbout = (keys: Path): boolean => (isItem ? startsWith : isSamePath)(path, [...at, ...keys]);
    if (parts.some(judgesWhole) || refinementsAt(parts).some(isAbout)) found.objects.push(at);
    for (const part of parts) {
      const { node } = part;
      if (node.kind === 'variant') found.named.push([...at, node.key]);
      if (node.kind === 'when' && typeof node.test === 'function')
        found.conditions.push(at.slice(0, -1), at.slice(0, part.root));
      if (depth === path.length || node.kind === 'when') found.named.push(...namedBy(part, path));
      if (depth === path.length) addOwn(part);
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
    ...objects.flatMap((at) => fieldsBelow(schema._parse().tree, at, read(model, at))),
    ...conditions.flatMap((at) =>
      keysAt(trail(schema._parse().tree, at)[at.length], read(model, at)).map((key) => [...at, key]),
    ),
  ].filter((other) => !startsWith(other, path));
  return [...new Map(paths.map((other) => [JSON.stringify(other), other])).values()];
}
