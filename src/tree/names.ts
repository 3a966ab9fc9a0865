// What the name of another field means where a rule is written.
import type { Reference } from '../rule/named/definition.js';
import type { Pattern } from '../rule/path.js';
import { isIndex } from '../rule/property.js';
import type { Origin } from './node.js';

/** The way to the nearest object around a rule that has a rule for the name's first key, unless the root has one. */
function wayToSibling({ pattern: own, hasRule }: Origin, name: Pattern): Origin['pattern'] | undefined {
  const [first] = name;
  if (!hasRule || first === null || own.length < 2 || hasRule([first])) return;
  for (let depth = own.length - 1; depth > 0; depth--) {
    const way = own.slice(0, depth);
    const isItself = `${own.slice(depth)}` === `${name}`;
    const inAnyRow = way.map((key) => (key && isIndex(key) ? null : key));
    if (!isItself && (hasRule([...way, first]) || hasRule([...inAnyRow, first]))) return way;
  }
}

/** A name as a path from the root. One that has no rule there means the nearest sibling that has one. */
export function resolveName(origin: Origin | undefined, name: Pattern): Pattern {
  const way = origin && wayToSibling(origin, name);
  return way && way[0] !== undefined ? [...(way as Pattern), ...name] : name;
}

/** Within `lazy` the way from the root is not known, so a rule that names only siblings takes the lazy rule for its root. */
export function originFor(origin: Origin, names: readonly Reference[]): Origin {
  const { schema, pattern, hasRule } = origin;
  if (pattern[0] !== undefined || !names.length || !names.every((it) => wayToSibling(origin, it.pattern)))
    return origin;
  return { schema, pattern: pattern.slice(1), hasRule: (path) => hasRule!([undefined, ...path]) };
}
