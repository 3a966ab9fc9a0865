import { read, startsWith, type Path } from '../../rule/field-path.js';
import type { Pattern } from '../../rule/path.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf } from '../../tree/bind.js';
import { newNode, stepsOf, type NestedSchema, type Origin } from '../../tree/node.js';
import { referencesOf } from '../../tree/parts.js';
import { pathOfName, survey, type Located } from '../../tree/survey.js';
import { fieldsBelow, judgesWhole, keysAt, refinementsAt, trail, type Part } from '../trail.js';

/** What a field's verdict turns on, besides its own value. */
interface Dependencies {
  /** Fields that its rules name. `null` stands for every row. */
  named: Pattern[];
  /** The columns that `distinct` compares it with. */
  columns: Pattern[];
  /** Objects that are judged as a whole. */
  objects: Path[];
  /** Objects whose fields a `when` may read. */
  conditions: Path[];
}

/** Where a rule that names other fields stands. */
interface Reader extends Pick<Located, 'path' | 'roots'> {
  origin: Origin | undefined;
}

/** As a form's item, the field answers for those below it, and for refinements that name no field. */
function dependenciesOf(schema: Schema, path: Path): Dependencies {
  const found: Dependencies = { named: [], columns: [], objects: [], conditions: [] };
  const depths = trail(schema._parse().tree, path);

  /** The depths from `from` on at which `path` goes through a row. */
  const rowsOf = ({ path: at, origin }: Reader, from: number): number[] =>
    [...path.keys()].slice(from, at.length).filter((depth) => {
      const written = origin?.pattern[origin.pattern.length - at.length + depth];
      const isUnnamed = ({ node: { keys } }: Part): boolean => !!keys?.rest && !keys.named.has(path[depth]);
      return written === undefined ? depths[depth].some(isUnnamed) : written === null;
    });
  const rootOf = (reader: Reader): number => pathOfName(reader, reader.origin, []).length;
  // A `*` that has no row of `path` to take stands for all rows.
  const namedBy = (at: Located | (Part & { path: Path }), isWanted = (_rule: string): boolean => true): Pattern[] =>
    referencesOf(at.node).flatMap(({ reference, origin, rule }) => {
      const rows = rowsOf({ ...at, origin }, rootOf({ ...at, origin }));
      return isWanted(rule)
        ? [
            pathOfName(
              at,
              origin,
              reference.pattern.map((key) => key ?? path[rows.shift()!] ?? null),
            ),
          ]
        : [];
    });

  const addOwn = (part: Part): void => {
    for (const { compares, reads, call } of boundOf(part.node).checks) {
      if (compares === 'confirmation' && !reads)
        found.named.push([...path.slice(0, -1), `${path[path.length - 1]}_confirmation`]);
      if (compares !== 'rows' && compares !== 'items') continue;
      // A nested schema with no wildcard of its own is a row among those around it.
      const reader = { path, roots: part.roots, origin: call.origin };
      const own = rowsOf(reader, rootOf(reader));
      const rows = own.length ? own : rowsOf(reader, 0);
      found.columns.push(path.map((key, depth) => (rows.includes(depth) ? null : key)));
    }
    // What the rules below the field read outside it.
    for (const below of survey(newNode({ keys: part.node.keys }), true)) {
      const roots = [
        ...part.roots,
        ...below.roots.map(([it, depth]): [NestedSchema, number] => [it, depth + path.length]),
      ];
      const named = namedBy({ ...below, roots, path: [...path, ...below.path] });
      found.named.push(...named.filter((it) => !startsWith(it as Path, path)));
    }
  };

  depths.forEach((parts, depth) => {
    const at = path.slice(0, depth);
    const isAbout = (keys: Path): boolean => startsWith(path, [...at, ...keys]);
    if (parts.some(judgesWhole) || refinementsAt(parts).some(isAbout)) found.objects.push(at);
    for (const part of parts) {
      for (const { key } of stepsOf(part.node, 'variant')) found.named.push([...at, key]);
      for (const { test, origin } of stepsOf(part.node, 'when'))
        if (isFunction(test))
          found.conditions.push(at.slice(0, -1), at.slice(0, rootOf({ ...part, path: at, origin })));
      found.named.push(...namedBy({ ...part, path: at }, (rule) => depth === path.length || rule === 'when'));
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

/** The other fields that the rules of the one at `path` name. */
export function listNamed(schema: Schema, model: unknown, path: Path): Path[] {
  return dependenciesOf(schema, path).named.flatMap((pattern) => expand(pattern, model));
}

/** The other fields whose change calls for a new check of the one at `path`. */
export function listDependencies(schema: Schema, model: unknown, path: Path): Path[] {
  const { named, columns, objects, conditions } = dependenciesOf(schema, path);
  const paths = [
    ...[...named, ...columns].flatMap((pattern) => expand(pattern, model)),
    ...objects.flatMap((at) => fieldsBelow(schema._parse().tree, at, read(model, at))),
    ...conditions.flatMap((at) =>
      keysAt(trail(schema._parse().tree, at)[at.length], read(model, at)).map((key) => [...at, key]),
    ),
  ].filter((other) => !startsWith(other, path));
  return [...new Map(paths.map((other) => [JSON.stringify(other), other])).values()];
}
