import { shallowCopy, type Container } from '../rule/property.js';
import type { Node } from '../tree/node.js';
import { comparesWithOthers, mayCallUser, mayReadOthers } from '../tree/traits.js';
import { judged } from './defer.js';
import { emptyFrames } from './frames.js';
import type { FieldSteps, Judge } from './judge.js';
import type { Outcome, Place } from './model.js';
import { after } from './schedule.js';
import { postpone } from './tasks.js';

/** Whether a part may run on the new object. A user's function that was asked about the absent value is not asked again. */
const mayRunAgain = (part: Node): boolean =>
  (part.kind === 'field' && part.empty.absent === 'skip') || !mayCallUser([part]);

/** Puts the object that defaults have made of a missing parent through that parent's own rules. If they refuse it, it goes. */
export function withoutRefusedDefaults(place: Place, judge: Judge, steps: FieldSteps): Outcome {
  const { node } = judge;
  const vet = (): Outcome => {
    const parts = steps.parts.filter((_, index) => mayRunAgain(node.parts[index]));
    const trial = { ...place, value: shallowCopy(place.output as Container) };
    const outcome = judge.run(trial, { custom: [], parts, children: undefined }, false);
    return after(judged(outcome, place.context), (verdict) => {
      if (verdict) emptyFrames(place);
      place.output = verdict ? undefined : trial.output;
      return undefined;
    });
  };
  return comparesWithOthers(node) || mayReadOthers(node.parts.filter(mayRunAgain)) ? postpone(place, vet) : vet();
}
