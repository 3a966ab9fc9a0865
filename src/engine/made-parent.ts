import { shallowCopy, type Container } from '../rule/property.js';
import type { FieldNode, Node } from '../tree/node.js';
import { comparesWithOthers, mayCallUser, mayReadOthers } from '../tree/traits.js';
import { trialOf } from './choices.js';
import { judged } from './defer.js';
import { emptyFrames } from './frames.js';
import type { FieldSteps, Judge } from './judge.js';
import type { Outcome, Place } from './model.js';
import { after } from './schedule.js';
import { Around } from './surroundings.js';
import { postpone } from './tasks.js';

/** Whether a part may run on the new object. A user's function that was asked about the absent value is not asked again. */
const mayRunAgain = (part: Node): boolean =>
  (part.kind === 'field' && part.empty.absent === 'skip') || !mayCallUser([part]);

/** A field that these rules read may itself wait for the parent. Its value may then change, so long as their verdict does not. */
function doubtVerdict({ presence, checks }: FieldNode, trial: Place): void {
  const relations = trial.context.run.relations!;
  const { output } = trial;
  const holds = (): boolean =>
    [...presence, ...checks].every(({ reads, test }) => !reads || test(output, new Around(trial, undefined, true)));
  const held = holds();
  const { doubts } = relations;
  while (doubts[doubts.length - 1]?.place === trial) doubts.pop();
  doubts.push({ place: trial, stillHolds: () => holds() === held });
}

/** Puts the object that defaults have made of a missing parent through that parent's own rules. If they refuse it, it goes. */
export function withoutRefusedDefaults(place: Place, judge: Judge, steps: FieldSteps): Outcome {
  const { node } = judge;
  const vet = (): Outcome => {
    const parts = steps.parts.filter((_, index) => mayRunAgain(node.parts[index]));
    const trial = { ...trialOf(place), value: shallowCopy(place.output as Container) };
    const outcome = judge.run(trial, { custom: [], parts, children: undefined }, false);
    if (node.reads.length) doubtVerdict(node, trial);
    return after(judged(outcome, trial.context), (verdict) => {
      if (verdict) emptyFrames(place);
      place.output = verdict ? undefined : trial.output;
      return undefined;
    });
  };
  return comparesWithOthers(node) || mayReadOthers(node.parts.filter(mayRunAgain)) ? postpone(place, vet) : vet();
}
