import type { Level, Outcome, Place, Step } from '../engine/model.js';
import { adopt } from '../engine/pipe-step.js';
import { after } from '../engine/schedule.js';
import type { SchemaMode } from '../engine/schema-mode.js';
import { refuse } from '../engine/wording.js';
import { mergeLayers, type Layers } from '../messages/table.js';
import type { SchemaOptions } from '../validator/options.js';

/** A schema as a rule: a required object, which is the root for its own paths and follows its own options. */
export class NestedSchemaStep implements Step {
  private planned: Step | undefined = undefined;
  /** The mode that it last ran in, and the one that it made from it. */
  private modes: [outer: SchemaMode, inner: SchemaMode] | undefined = undefined;

  constructor(
    /** Called when first needed, since a schema may hold itself. */
    private readonly makePlan: () => Step,
    readonly options: SchemaOptions,
    private readonly tables: () => Layers,
  ) {}

  get plan(): Step {
    return (this.planned ??= this.makePlan());
  }

  run(place: Place): Outcome {
    if (place.value == null) return [refuse(place, 'required', [undefined, 'required'])];
    const { context } = place;
    const outer = context.mode as SchemaMode;
    if (this.modes?.[0] !== outer) this.modes = [outer, this.modeWithin(outer)];
    const inner = { ...place, context: { ...context, mode: this.modes[1], resolved: undefined, outer: place } };
    return after(this.plan.run(inner), (verdict) => (adopt(place, inner), verdict));
  }

  levels(): Level[] {
    return this.plan.levels!();
  }

  private modeWithin(outer: SchemaMode): SchemaMode {
    const { labels, fieldMessages, unknown = outer.options.unknown, timeout = outer.options.timeout } = this.options;
    const _tables = (): Layers => [...outer.host._tables(), ...this.tables()];
    const host = { _tables, messages: () => mergeLayers(_tables()), constructor: outer.host.constructor };
    return new (outer.constructor as typeof SchemaMode)(
      host,
      { ...outer.options, labels, fieldMessages, unknown, timeout },
      outer.call,
    );
  }
}
