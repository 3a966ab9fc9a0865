import { AnyOfStep } from '../../engine/branch-steps.js';
import { FieldStep } from '../../engine/field-step.js';
import { LazyStep } from '../../engine/lazy-step.js';
import type { Step } from '../../engine/model.js';
import { PipeStep } from '../../engine/pipe-step.js';
import { textModifiers } from '../../rule/named/modifier.js';
import { hasOwn } from '../../rule/property.js';
import { CoercedStep } from './steps.js';

/** The rule by which a field may hand on another value than it was given. */
export function modifierOf({ calls, coerces, modifiers }: FieldStep): string | undefined {
  return (
    calls.find(({ name }) => hasOwn(textModifiers, name))?.name ?? (coerces && modifiers.length ? 'coerce' : undefined)
  );
}

/** The rule by which a step may hand the next one another value than it was given. */
export function changeBy(step: Step, seen = new Set<Step>()): string | undefined {
  if (seen.size === seen.add(step).size) return;
  const first = (steps: Step[]): string | undefined => steps.map((it) => changeBy(it, seen)).find(Boolean);
  if (step instanceof FieldStep) return modifierOf(step) ?? first(step.steps);
  if (step instanceof AnyOfStep) return first(step.branches);
  if (step instanceof LazyStep) return first([step.target]);
  return step instanceof PipeStep && !(step instanceof CoercedStep) ? first([step.first]) : undefined;
}
