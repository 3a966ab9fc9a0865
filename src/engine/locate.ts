// What the name of another field means at a place.
import type { Pattern } from '../rule/path.js';
import type { Key } from '../rule/property.js';
import type { Origin } from '../tree/node.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';

function above(scope: Scope, levels: number): Scope {
  for (; levels > 0; levels--) scope = scope.parent!;
  return scope;
}

/** Whether the whole way from its schema to a rule is known, as it is outside `lazy`. */
const isFixed = (origin: Origin | undefined): boolean => origin?.pattern[0] !== undefined;

/** The scope of the schema that the running rule is in, where its names start. */
export function rootScope(place: Place): Scope | undefined {
  const { origin } = place;
  let { scope } = place;
  if (isFixed(origin)) return above(scope, origin!.pattern.length - 1);
  // A rule of the whole object reads the keys that were walked just before it.
  if (origin ? !origin.pattern.length : !scope.parent) return place.inner();
  if (origin?.schema) scope = above(scope, origin.pattern.length - 1);
  while (scope.depth > 0 && !(origin?.schema && scope.walker.schemas.includes(origin.schema))) scope = scope.parent!;
  return scope.parent ? scope : undefined;
}

/** How many of a name's first keys lead to the reader too. */
export function sharedKeys({ origin }: Place, name: Pattern): number {
  const own = isFixed(origin) ? origin!.pattern : [];
  let shared = 0;
  while (shared < own.length - 1 && shared < name.length - 1 && own[shared] === name[shared]) shared++;
  return shared;
}

/** The scope that so many shared keys lead to: the nearest that holds both the reader and the other field. */
export function commonScope(place: Place, shared: number): Scope | undefined {
  return shared ? above(place.scope, place.origin!.pattern.length - 1 - shared) : rootScope(place);
}

/** Whether a `*` stands for `key` of `scope`, which is on the way to `place`. */
export function isRow(scope: Scope, key: Key, { scope: own, origin }: Place): boolean {
  const written = origin?.pattern[origin.pattern.length - 1 - own.depth + scope.depth];
  return written !== undefined ? written === null : !!scope.walker.rest && !scope.walker.indices.has(`${key}`);
}

/** The scopes from depth `from` down to the place in which it is in a row, each with that row's key. */
function rowsOf(place: Place, from: number): [Scope, Key][] {
  const rows: [Scope, Key][] = [];
  for (let { scope, key } = place; scope.depth >= from; key = scope.key, scope = scope.parent!)
    if (isRow(scope, key, place)) rows.push([scope, key]);
  return rows.reverse();
}

/** The outermost list that a place is in. A nested schema's own wildcards stay within it, if it has any. */
export function listScope(place: Place): Scope | undefined {
  const { origin, scope } = place;
  const first = isFixed(origin) ? origin!.pattern.indexOf(null) : -1;
  if (first >= 0) return above(scope, origin!.pattern.length - 1 - first);
  return (rowsOf(place, rootScope(place)?.depth ?? 0)[0] ?? rowsOf(place, 0)[0])?.[0];
}

/** `pattern`, in which each `*` has taken the key of the next row, if there is one. */
export function withRows(place: Place, pattern: Pattern): Pattern {
  const rows = rowsOf(place, rootScope(place)?.depth ?? Infinity);
  return pattern.map((key) => key ?? rows.shift()?.[1].toString() ?? null);
}

/** The whole path that a name means, with `*` for all the rows of a list. */
export function locate(place: Place, pattern: Pattern): string[] {
  const root = rootScope(place);
  return [...(root?.parent!.pathTo(root.key).map(String) ?? []), ...withRows(place, pattern).map((key) => key ?? '*')];
}
