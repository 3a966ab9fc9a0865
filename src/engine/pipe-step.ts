import { prepared } from './lookup.js';
import type { Level, Outcome, Place, Reading, Step } from './model.js';
import { after, schedule } from './schedule.js';
import type { SchemaMode } from './schema-mode.js';

/** Runs `first`, and then, if it passed, `effects` in turn on its output. */
export class PipeStep implements Step {
  constructor(
    readonly first: Step,
    readonly effects: Step[],
    /** Whether an effect that fails stops those after it. */
    readonly stops: boolean,
  ) {}

  run(place: Place): Outcome {
    const { first, effects, stops } = this;
    const { context } = place;
    const mode = context.mode as SchemaMode;
    // `isValid` keeps no output, but effects need one.
    const building = mode.discards
      ? { ...context, mode: new (mode.constructor as typeof SchemaMode)(mode.host, mode.options, 'parse') }
      : context;
    const inner = { ...place, context: building };
    const policy = { serial: true, ordered: true, limit: stops || context.options.first ? 1 : mode.limit };
    const outcome = after(
      first.run(inner),
      (verdict) => verdict ?? schedule(undefined, 0, effects.length, (index) => effects[index].run(inner), policy),
    );
    return after(outcome, (verdict) => (adopt(place, inner), verdict));
  }

  levels(possible?: Level | true): Level[] {
    return this.first.levels?.(possible) ?? [];
  }

  prepare(value: unknown, reading?: Reading): unknown {
    return prepared([this.first], value, reading);
  }
}

/** Takes over what steps made of a copy of a place. */
export function adopt(place: Place, { value, output, own }: Place): void {
  place.value = value;
  place.output = output;
  place.own = own;
}
