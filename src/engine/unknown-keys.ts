import { isObject } from '../rule/type.js';
import { levelsOf, stepsAt } from './lookup.js';
import type { Failure, Level, Outcome, Place, Verdict } from './model.js';
import { placeBelow } from './place.js';
import { after, join } from './schedule.js';
import { refuseAs } from './wording.js';

function knows(level: Level, key: string): boolean {
  const { keys, fields, rest } = level.whole ?? level;
  const confirms = (own: string, index: number): boolean => fields[index].some((step) => step.confirms?.(own) === key);
  return !!rest || keys.includes(key) || keys.some(confirms);
}

/** The levels that, with `level`, describe the object at `place`: one field may have several rules with keys. */
function otherLevels(level: Level, place: Place): Level[] {
  const { parent, key } = place;
  if (!parent) return [];
  const steps = [...new Set([place.level!, ...otherLevels(place.level!, parent)])].flatMap((outer) =>
    stepsAt(outer, key),
  );
  return levelsOf(steps, level);
}

/** A level's outcome under `unknown: 'reject'`: with a failure for each key that has no rule. */
export function withUnknownKeys(outcome: Outcome, level: Level, place: Place): Outcome {
  const { options, mode } = place.context;
  return after(outcome, (verdict) =>
    verdict && options.first ? verdict : join(verdict, unknownKeys(level, place, options.first ? 1 : mode.limit)),
  );
}

function unknownKeys(level: Level, place: Place, limit: number): Verdict {
  if (!isObject(place.value)) return;
  const failures: Failure[] = [];
  let others: Level[] | undefined;
  for (const key of Object.keys(place.value)) {
    if (knows(level, key) || (others ??= otherLevels(level, place)).some((other) => knows(other, key))) continue;
    if (failures.push(...refuseAs(placeBelow(place, [key]), 'unknown_key')) >= limit) break;
  }
  return failures.length ? failures : undefined;
}

/** Where several rules describe one object, each reports its unknown keys. This keeps one report of each. */
export function withoutRepeatedKeys(failures: Failure[]): Failure[] {
  const seen = new Set<string>();
  return failures.filter(({ code, path }) => code !== 'unknown_key' || seen.size < seen.add(JSON.stringify(path)).size);
}
