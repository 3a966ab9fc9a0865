import type { FieldStep } from '../engine/field-step.js';
import type { Combination } from './infer/combinator.js';
import type { OneWay, Shown } from './infer/values.js';
import type { RulePlanner } from './planner.js';

/** Adds a rule to its field. `alone`: the field has no other rule. */
export type Lowering = (field: FieldStep, planner: RulePlanner, name: string, alone: boolean) => void;

/** A schema, combinator or builder that gives values of type `Output` from `Input`. Annotates a recursive rule. */
export interface Composed<Output = unknown, Input = unknown> {
  /** For type inference; never there at run time. */
  readonly '~types': { readonly output: Output; readonly input: Input };
}

/** What a combinator returns. It keeps the types of its arguments, since what they pass depends on a schema's options. */
export interface Combinator<in out Kind, in out Args extends unknown[]> {
  /** For type inference; never there at run time. */
  readonly '~types': {
    readonly output: OneWay<Shown<Combination<Kind, Args, never>>>;
    readonly input: OneWay<Shown<Combination<Kind, Args, 'input'>>>;
  };
  /** For type inference; never there at run time. */
  readonly '~made': readonly [Kind, Args];
}

/** A `Composed` or a Standard Schema, told by its marker alone: comparing its types would work all of them out. */
export type SchemaLike = { readonly '~types': unknown } | { readonly '~standard': unknown };

/** What any combinator's type can be told by, without working out its values. */
export interface MadeBy<Kind, Args extends unknown[] = unknown[]> {
  readonly '~made': readonly [Kind, Args];
}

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
