import { end } from '../../engine/ask.js';
import { DescriptorStep } from '../../engine/descriptor-step.js';
import { FieldStep } from '../../engine/field-step.js';
import { isPending } from '../../engine/schedule.js';
import type { Schema } from '../../schema/schema.js';
import { isSamePath, type Path } from '../plan/field-path.js';
import { hasRequired } from '../plan/inner-steps.js';
import { excusesAbsence, trail, type Site } from '../plan/outline.js';
import { focusedRoot } from './check-field.js';

function demands({ step, certain }: Site): boolean {
  if (!(step instanceof FieldStep)) return certain && step instanceof DescriptorStep && !!step.descriptor.required;
  return certain && !excusesAbsence(step) && hasRequired(step);
}

/** Whether the field has to be filled in, as the rest of the model stands. It calls none of the user's validators. */
export function isRequired(schema: Schema, model: () => unknown, path: Path): boolean {
  if (trail(schema, path)[path.length].some(demands)) return true;
  // For `required_if`, `when` and their kin, the engine says whether the field would fail without a value.
  const root = focusedRoot(schema, model(), { path, deep: false, wideFrom: Infinity, absent: true });
  const { run } = root.context;
  run.gate = (place, start, code) =>
    code === 'when' || (code === 'schema' && place.depth === path.length) ? start() : undefined;
  try {
    const outcome = schema._parse().plan.run(root);
    return !isPending(outcome) && !!outcome?.some((failure) => isSamePath(failure.path, path));
  } catch {
    // This runs while a form renders. The check of the field meets the same exception, and reports it.
    return false;
  } finally {
    end(run);
  }
}
