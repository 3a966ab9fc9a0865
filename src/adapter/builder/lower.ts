import { consult } from '../../engine/consult.js';
import { ContainerStep } from '../../engine/container-step.js';
import { replace, type FieldStep, type RuleCall } from '../../engine/field-step.js';
import type { Step } from '../../engine/model.js';
import { PipeStep } from '../../engine/pipe-step.js';
import { composed, flagged } from '../../syntax/composed.js';
import { contextOf, type RuleContext } from '../../syntax/define-rule.js';
import { planEntries } from '../../syntax/plan-paths.js';
import { anyValue, type RulePlanner } from '../../syntax/planner.js';
import { shareReading } from './share-reading.js';

/** What a builder has been told. */
export interface Recipe {
  required: boolean;
  nullable: boolean;
  calls: RuleCall[];
  /** The rule of each item of an array. */
  item?: unknown;
  /** A union or a schema. */
  inner?: unknown;
  /** Refinements and transforms, in order. */
  effects: Step[];
  transforms?: boolean;
}

export const call = (name: string, args: string[] = []): RuleCall => ({ name, args });

export function transformStep(transform: (value: never, context: RuleContext) => unknown): Step {
  return {
    run: (place) =>
      consult(
        place,
        'transform',
        () => transform(place.output as never, contextOf(place)),
        (value) => void replace(place, value),
      ),
  };
}

/** Adds a recipe's rules to a field. `alone`: the field has no other rule. */
export function lower(recipe: Recipe, field: FieldStep, planner: RulePlanner, name: string, alone: boolean): void {
  const { required, nullable, calls, item, inner, effects } = recipe;
  const apart = (changes?: Partial<Recipe>): FieldStep => {
    const own = planner.field(
      composed((...args) => lower({ ...recipe, ...changes }, ...args)),
      name,
    );
    field.confirms ??= own.confirms;
    field.reads.push(...own.reads);
    return own;
  };

  if (!alone) shareReading(field, calls);
  if (effects.length) {
    // Decided once, so that a refinement does see a `null` that a transform has made.
    const all = new PipeStep(anyValue, effects, true);
    const unlessEmpty: Step = { run: (place) => (place.output == null ? undefined : all.run(place)) };
    const pipe = new PipeStep(apart({ effects: [] }), [unlessEmpty], true);
    // Or `optional` around it would drop the null. The chain coerces for itself.
    if (nullable && alone && !field.children) field.coerces = false;
    // The planner drops a field that has only one step, so the step has to know the key that `confirmed` reads.
    field.steps.push(Object.assign(pipe, { confirms: field.confirms, reshapes: recipe.transforms }));
  } else if (!alone || field.children) {
    field.steps.push(apart());
  } else if (required && nullable) {
    // `required` refuses null even beside `nullable`, so null has to pass before it gets there.
    field.calls.push(call('nullable'));
    field.steps.push(apart({ nullable: false }));
  } else {
    field.calls.push(...(required ? [call('required')] : []), ...(nullable ? [call('nullable')] : []), ...calls);
    if (inner) field.steps.push(planner.step(required ? inner : flagged('optional', inner), name));
    if (item != null) field.children = new ContainerStep(planEntries(planner, [[[null], item]], `${name}.`));
  }
}
