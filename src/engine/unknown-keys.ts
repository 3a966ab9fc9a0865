import { isObject } from '../rule/type.js';
import { knownKeys, othersBeside } from '../tree/known-keys.js';
import type { ContainerNode } from '../tree/node.js';
import type { Failure, Level, Outcome, Place, Verdict } from './model.js';
import { placeBelow } from './place.js';
import { after, join } from './schedule.js';
import { refuseAs } from './wording.js';

/** The containers that, with `node`, describe the object at `place`: one field may have several rules with keys. */
function containersAt(node: ContainerNode, { parent, key, level }: Place): ContainerNode[] {
  if (!parent || !level?.node) return [node];
  return [node, ...othersBeside(node, containersAt(level.node, parent), `${key}`)];
}

function unknownKeys(level: Level, place: Place, limit: number): Verdict {
  const node = level.node?.whole?.() ?? level.node;
  if (!isObject(place.value) || !node || node.rest) return;
  const failures: Failure[] = [];
  let all: ContainerNode[] | undefined;
  for (const key of Object.keys(place.value)) {
    if (knownKeys(node).has(key)) continue;
    all ??= containersAt(node, place);
    if (all.some((other) => other.rest || knownKeys(other).has(key))) continue;
    if (failures.push(...refuseAs(placeBelow(place, [key]), 'unknown_key')) >= limit) break;
  }
  return failures.length ? failures : undefined;
}

/** A level's outcome under `unknown: 'reject'`: with a failure for each key that has no rule. */
export function withUnknownKeys(outcome: Outcome, level: Level, place: Place): Outcome {
  const { options, mode } = place.context;
  return after(outcome, (verdict) => {
    if (options.first && verdict?.some(({ undecided }) => !undecided)) return verdict;
    return join(verdict, unknownKeys(level, place, options.first ? 1 : mode.limit));
  });
}
