import type { Place, Trial } from './model.js';

// A rule may leave traces for the other rules of its value: its type, or what it has made of the keys. Those of a
// branch that has failed, or of a rule in `not`, must not count, or the others would judge a value that is not there.

/** Sets apart the traces that are left at or below `place`, which is a copy that a branch is about to run on. */
export function openTrial(place: Place, isDropped = false): Trial {
  const trial = { outer: place.context.trial, isDropped };
  place.context = { ...place.context, trial };
  return trial;
}

/** Whether a trace that was left in `trial` counts at `reader`. That of a dropped trial counts only within it. */
export function traceCounts(trial: Trial | undefined, reader: Place): boolean {
  while (trial && !trial.isDropped) trial = trial.outer;
  let around = trial && reader.context.trial;
  while (around && around !== trial) around = around.outer;
  return around === trial;
}
