import { isContainer } from '../rule/property.js';
import { prepared, remember } from './lookup.js';
import type { Level, Outcome, Place, Reading, Step, Verdict } from './model.js';
import { adopt } from './pipe-step.js';
import { nameOf } from './place.js';
import { after } from './schedule.js';
import type { SchemaMode } from './schema-mode.js';
import { SchemaError } from '../validator/schema-error.js';

/** What one run of a recursive rule made of one value. */
interface Visit {
  field: string;
  before: unknown;
  result: Place;
  verdict: Verdict;
}

const MOST_HOPS = 100;

/** A rule that is planned when first needed, so that it can hold itself. */
export class LazyStep implements Step {
  private planned: Step | undefined = undefined;

  constructor(private readonly plan: () => Step) {}

  get target(): Step {
    return (this.planned ??= this.plan());
  }

  run(place: Place & { hops?: number }): Outcome {
    const { value, output } = place;
    const inner = { ...place, hops: (place.hops ?? 0) + 1 };
    if (inner.hops > MOST_HOPS) {
      throw new SchemaError(
        `The rule of field "${nameOf(place)}" holds itself with no field in between`,
        nameOf(place),
      );
    }
    if (!isContainer(value)) return after(this.target.run(inner), (verdict) => (adopt(place, inner), verdict));

    // Each branch of a union may come to the same child, which would double the work at every level.
    // A visit stands only for those with the same kind of output, the same `unknown` and the same root for names.
    const { discards, options } = place.context.mode as SchemaMode;
    const settings = `${discards}${options.unknown}${place.context.outer?.depth}`;
    const visits = (remember<Record<string, Map<unknown, Visit>>>(place, this.plan, () => ({}))[settings] ??=
      new Map());
    const field = nameOf(place);
    const seen = visits.get(value);
    if (seen?.field === field && (output === seen.before || output === seen.result.output)) {
      adopt(place, seen.result);
      return seen.verdict;
    }
    return after(this.target.run(inner), (verdict) => {
      visits.set(value, { field, before: output, result: inner, verdict });
      adopt(place, inner);
      return verdict;
    });
  }

  prepare(value: unknown, reading?: Reading): unknown {
    return prepared([this.target], value, reading);
  }

  levels(possible?: Level | true): Level[] {
    return this.target.levels?.(possible) ?? [];
  }
}
