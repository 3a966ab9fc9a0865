import type { FieldStep } from '../engine/field-step.js';
import type { Composed, SchemaLike } from '../infer/composed.js';
import type { RulePlanner } from './planner.js';

/** Adds a rule to its field. `alone`: the field has no other rule. */
export type Lowering = (field: FieldStep, planner: RulePlanner, name: string, alone: boolean) => void;

export function composed<Rule extends SchemaLike = Composed>(lower: Lowering): Rule {
  return { '~rule': lower } as never;
}

/**
 * `rule`, in a field that has `flag` set. Beside other rules it gets a field of its own, so that they are as before,
 * unless the flag is for them too: `shared`.
 */
export function flagged(flag: 'optional' | 'exact', rule: unknown, shared?: boolean): Composed {
  const self: Composed = composed((field, planner, name, alone) => {
    if (!alone && !shared) return void field.steps.push(planner.field(self, name));
    field[flag] = true;
    planner.add(field, rule, name, false, alone);
  });
  return self;
}
