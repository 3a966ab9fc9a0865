import { AnyOfStep } from '../../engine/branch-steps.js';
import { FieldStep } from '../../engine/field-step.js';
import { LazyStep } from '../../engine/lazy-step.js';
import { levelsOf, stepsAt } from '../../engine/lookup.js';
import type { Level, Step } from '../../engine/model.js';
import { PipeStep } from '../../engine/pipe-step.js';
import { textModifiers } from '../../rule/named/modifier.js';
import { hasOwn } from '../../rule/property.js';
import { innerSteps } from '../plan/inner-steps.js';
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

function hasDefault(step: Step, seen = new Set<Step>()): boolean {
  if (seen.size === seen.add(step).size) return false;
  if (step instanceof FieldStep && step.calls.some(({ name }) => name === 'default')) return true;
  return (step instanceof AnyOfStep ? step.branches : innerSteps(step)).some((it) => hasDefault(it, seen));
}

/** The rule by which nested rules, `above`, may hand the paths of `level` other values than were given. */
export function changeBelow(above: Step[], level: Level): string | undefined {
  const levels = levelsOf(above, true);
  // A wildcard meets every key that they name, and those that their own wildcards stand for.
  const keys = level.rest ? [...level.keys, ...levels.flatMap((it) => it.keys), '*'] : level.keys;
  for (const key of keys) {
    const steps = levels.flatMap((it) => stepsAt(it, key));
    const paths = levelsOf(stepsAt(level, key)).filter(({ kind }) => kind === 'paths');
    const rule =
      steps.map((step) => changeBy(step) ?? (hasDefault(step) ? 'default' : undefined)).find(Boolean) ??
      paths.map((it) => changeBelow(steps, it)).find(Boolean);
    if (rule) return rule;
  }
}

/** The text modifier after which a field's rules compare the items of its list. */
export function itemModifierOf(field: FieldStep): string | undefined {
  if (!field.calls.some(({ name }) => /^(?:in|not_in|distinct)$/.test(name))) return;
  const steps = field.levels().flatMap(({ fields, rest = [] }) => [...fields.flat(), ...rest]);
  return steps.map((step) => changeBy(step)).find((rule) => rule && rule !== 'coerce');
}
