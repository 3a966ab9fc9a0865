import { kindTests, rulesForKey } from '../tree/container.js';
import type { ContainsNode, Node, OneOfNode, OtherKeysNode, ValueKind } from '../tree/node.js';
import { listingAll, nearer, trialOf } from './choices.js';
import type { Place, Step, Verdict } from './model.js';
import { adopt, placeBelow } from './place.js';
import { after } from './schedule.js';
import { runSteps } from './walk.js';
import { refuse } from './wording.js';

// The steps of a JSON Schema document. What they try holds no user's code and no relation, so none has to wait.

export function ifStep(condition: Step | ValueKind, [met, unmet]: Step[]): Step {
  const holds = (place: Place): boolean =>
    typeof condition === 'string' ? kindTests[condition](place.value) : !condition.run(trialOf(place));
  return { run: (place) => (holds(place) ? met : unmet)?.run(place) };
}

export function oneOfStep(node: OneOfNode, branches: Step[]): Step {
  const listed = listingAll(node);
  return {
    run(place) {
      let nearest: Verdict;
      let match: Place | undefined;
      for (const branch of branches) {
        const trial = trialOf(place);
        const verdict = branch.run(trial) as Verdict;
        if (verdict) nearest = nearer(nearest, verdict, place);
        else if (match) return [refuse(place, 'one_of', ['rules', 'invalid'])];
        else match = trial;
      }
      if (!match) return listed(nearest, place);
      adopt(place, match);
    },
  };
}

export function containsStep({ min, max }: ContainsNode, item: Step): Step {
  return {
    run(place) {
      const trial = trialOf(place);
      let count = 0;
      for (const [index, value] of (place.value as unknown[]).entries()) {
        if (value !== undefined && !item.run({ ...placeBelow(trial, [index]), output: value })) count++;
      }
      if (count < min || count > (max ?? count))
        return [refuse(place, 'contains', ['rules', 'invalid'], { params: { min, max } })];
    },
  };
}

export function otherKeysStep({ named, rules }: OtherKeysNode, stepOf: (node: Node) => Step): Step {
  return {
    run(place) {
      const key = `${place.key}`;
      if (named.has(key)) return;
      return runSteps(rules.flatMap((it) => rulesForKey(it, key, false)).map(stepOf), place);
    },
  };
}

export function coercedStep(convert: Step, strict: Step): Step {
  return {
    run: (place) => after(convert.run(place), (verdict) => verdict ?? strict.run({ ...place, value: place.output })),
  };
}
