import { askPredicate, isInconclusive } from '../../engine/choices.js';
import { failuresOf, hasFailed, judgeAll } from '../../engine/defer.js';
import type { Level, Outcome, Place, Step, Verdict } from '../../engine/model.js';
import { afterTasks } from '../../engine/phases.js';
import { newPlace } from '../../engine/place.js';
import { isPending } from '../../engine/schedule.js';
import { runSteps, transformAll } from '../../engine/walk.js';
import type { Container } from '../../rule/property.js';
import type { Predicate } from '../../tree/node.js';
import { callOf, putOff } from './call.js';
import { giveUp, NO, type Miss } from './signals.js';

// What generated code asks of the engine's own steps: to call a user's function, or to check one tangled value.

function verdictOf(outcome: Outcome, place: Place): Verdict {
  const { relations } = callOf(place);
  const verdict = relations ? afterTasks(outcome, place) : outcome;
  return isPending(verdict) ? giveUp() : verdict;
}

/** A function that has crashed proves nothing about the value, which matters to a `not` around it. */
function refusal(verdict: Verdict): Miss {
  return isInconclusive(failuresOf(verdict)!) ? giveUp() : NO;
}

/** Runs the step of a user's function. */
export function askUser(step: Step, place: Place): unknown {
  const verdict = step.run(place) as Verdict;
  return verdict ? refusal(verdict) : place.output;
}

export function predicateHolds(test: Predicate, place: Place): boolean {
  let held = false;
  askPredicate(test, place, (answer) => {
    held = !!answer;
  });
  return held;
}

/** The first phase of a value's steps. Their output is in `place`, whether or not they pass. */
export function convertBySteps(steps: Step[], place: Place): Verdict {
  return verdictOf(runSteps(steps, place), place);
}

/** Leaves one value to its steps. */
export function runBySteps(steps: Step[], place: Place): unknown {
  const verdict = convertBySteps(steps, place);
  if (hasFailed(verdict)) return refusal(verdict!.filter(({ undecided }) => !undecided));
  const judge = (): unknown => {
    const final = verdictOf(judgeAll(verdict, place.context), place);
    return final && refusal(final);
  };
  if (verdict) putOff(judge, place);
  return place.output;
}

/** Runs the `transform` of each descriptor of a level, into `output`. It gives the new holder, and each key's steps. */
export function transformKeys(level: Level, place: Place, holder: Container, output: Container): [Container, Step[][]] {
  const child = newPlace(place.context, holder, { ...place, output }, level);
  const steps = transformAll(level.keys, level.fields, child);
  return [child.holder, steps];
}
