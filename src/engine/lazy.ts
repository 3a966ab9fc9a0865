import { isContainer } from '../rule/property.js';
import { SchemaError } from '../validator/schema-error.js';
import { defer, hasFailed, isDeferred, judgeAll, makeRoom, readsOthers } from './defer.js';
import { remember } from './memo.js';
import type { Outcome, Place, Step, Verdict } from './model.js';
import { adopt, nameOf } from './place.js';
import { after } from './schedule.js';
import { optionsAt } from './schema-mode.js';

/** What one run of a recursive rule made of one value. */
interface Visit {
  field: string;
  before: unknown;
  result: Pick<Place, 'value' | 'output' | 'own'>;
  verdict: Verdict;
}

const MOST_HOPS = 100;

/** A verdict that may be used many times, and whose relations are judged only the first time. */
function judgedOnce(verdict: Verdict, place: Place): Verdict {
  if (!verdict?.some(isDeferred)) return verdict;
  let known: [Verdict] | undefined;
  const keep = (final: Verdict): Verdict => {
    known = [final];
    return final;
  };
  const { context } = place;
  const judge = (): Outcome => (known ? known[0] : after(judgeAll(verdict, context), keep));
  return defer(place, judge, readsOthers(verdict), !hasFailed(verdict));
}

export function lazyStep(target: () => Step): Step {
  const runTarget = (place: Place & { hops?: number }): Outcome => {
    const hops = place.hops ?? 0;
    if (hops >= MOST_HOPS) {
      const field = nameOf(place);
      throw new SchemaError(`The rule of field "${field}" holds itself with no field in between`, field);
    }
    place.hops = hops + 1;
    return after(target().run(place), (verdict) => {
      place.hops = hops;
      return verdict;
    });
  };

  return {
    run(place) {
      const { value, output, context } = place;
      if (!isContainer(value)) return runTarget(place);

      // Each branch of a union may come to the same child, which would double the work at every level.
      // A visit stands only for those with the same kind of output, the same `unknown` and the same root for names.
      const settings = `${context.mode.discards}${optionsAt(place).unknown}${context.outer?.depth}`;
      const visits = (remember<Record<string, Map<unknown, Visit>>>(context.run, target, () => ({}))[settings] ??=
        new Map());
      const field = nameOf(place);
      const seen = visits.get(value);
      if (seen?.field === field && (output === seen.before || output === seen.result.output)) {
        adopt(place, seen.result);
        if (seen.verdict?.[0].undecided) makeRoom(context.run);
        return seen.verdict;
      }
      return after(runTarget(place), (found) => {
        const verdict = judgedOnce(found, place);
        const result = { value: place.value, output: place.output, own: place.own };
        visits.set(value, { field, before: output, result, verdict });
        return verdict;
      });
    },
  };
}
