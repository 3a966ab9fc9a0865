// What the name of another field means at a place.
import type { Pattern } from '../rule/path.js';
import type { Key } from '../rule/property.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';

/** The scope of the schema that the running rule is in, where its names start. */
export function rootScope({ scope, origin, key }: Place): Scope | undefined {
  // A rule of the whole object reads the keys that were walked just before it.
  if (origin ? !origin.pattern.length : !scope.parent) return scope.child?.key === key ? scope.child : undefined;
  if (origin?.schema) for (let up = origin.pattern.length; up > 1; up--) scope = scope.parent!;
  while (scope.depth > 0 && !(origin?.schema && scope.walker.schemas.includes(origin.schema))) scope = scope.parent!;
  return scope.parent ? scope : undefined;
}

/** Whether a `*` stands for `key` of `scope`, which is on the way to `place`. */
export function isRow(scope: Scope, key: Key, { scope: own, origin }: Place): boolean {
  const written = origin?.pattern[origin.pattern.length - 1 - own.depth + scope.depth];
  return written !== undefined ? written === null : !!scope.walker.rest && !scope.walker.indices.has(`${key}`);
}

/** The nearest scope that holds both `place` and the field at `pattern`. */
export function commonScope(place: Place, root: Scope, pattern: Pattern, scope = place.scope): Scope {
  if (scope.depth <= root.depth || pattern.length === 1) return root;
  const { parent, key } = scope;
  const above = commonScope(place, root, pattern, parent);
  const level = parent!.depth - root.depth;
  if (above !== parent || level >= pattern.length - 1) return above;
  return (pattern[level] === null ? isRow(parent, key, place) : pattern[level] === `${key}`) ? scope : above;
}

/** The scopes from depth `from` down to the place in which it is in a row, each with that row's key. */
export function rowsOf(place: Place, from: number): [Scope, Key][] {
  const rows: [Scope, Key][] = [];
  for (let { scope, key } = place; scope.depth >= from; key = scope.key, scope = scope.parent!)
    if (isRow(scope, key, place)) rows.push([scope, key]);
  return rows.reverse();
}

/** `pattern`, in which each `*` has taken the key of the next row, if there is one. */
export function withRows(place: Place, root: Scope | undefined, pattern: Pattern): Pattern {
  const rows = root ? rowsOf(place, root.depth) : [];
  return pattern.map((key) => key ?? rows.shift()?.[1].toString() ?? null);
}

/** The whole path that a name means, with `*` for all the rows of a list. */
export function locate(place: Place, pattern: Pattern): string[] {
  const root = rootScope(place);
  const keys = withRows(place, root, pattern).map((key) => key ?? '*');
  return [...(root?.parent!.pathTo(root.key).map(String) ?? []), ...keys];
}
