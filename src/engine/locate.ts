import type { Pattern } from '../rule/path.js';
import { isRow } from '../tree/trail.js';
import type { Place } from './model.js';

// What a field's name means at a place.

/** The places from the root's child down to `place`. */
export function ancestry(place: Place): Place[] {
  const chain: Place[] = new Array(place.depth);
  for (; place.parent; place = place.parent) chain[place.depth - 1] = place;
  return chain;
}

/** The depth of the schema that `place` is in, where names start. */
export const rootDepth = ({ context }: Place): number => context.outer?.depth ?? 0;

/** The input of the schema that `place` is in. */
export function rootOf(place: Place): unknown {
  return ancestry(place)[rootDepth(place)]?.holder ?? place.value;
}

/** Whether a `*` stands for the key at `depth`. */
export function isRowAt(chain: Place[], depth: number): boolean {
  const part = chain[depth].level?.node;
  const node = part?.whole?.() ?? part;
  if (!node?.rest) return false;
  return (
    !node.fields.size ||
    isRow(
      node,
      chain.map(({ key }) => `${key}`),
      depth,
    )
  );
}

/** The full path that a name means, from the schema's root. Each `*` takes the index of the next row, if there is one. */
export function locate(chain: Place[], root: number, pattern: Pattern): Pattern {
  if (!root && !pattern.includes(null)) return pattern;
  const path: Pattern = chain.slice(0, root).map(({ key }) => `${key}`);
  let depth = root;
  for (const key of pattern) {
    if (key === null) while (depth < chain.length && !isRowAt(chain, depth)) depth++;
    path.push(key ?? (depth < chain.length ? `${chain[depth++].key}` : null));
  }
  return path;
}
