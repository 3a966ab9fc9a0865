import { refuseToWait } from './limits.js';
import { remember } from './lookup.js';
import type { Place, Run, Step } from './model.js';
import { SchemaMode, toFirstFailure } from './schema-mode.js';

/** Two unions may read each other, so one rehearsal starts no other. */
let rehearsing = false;

/** A user's validator may be costly or late, so it is not called, and passes. */
const gate: Run['gate'] = (place, start, code) => (code === 'when' ? refuseToWait(place, start) : undefined);

/** Whether a step would pass a value, for a rule that reads it out of turn. The call itself learns nothing of it. */
export function rehearse(step: Step, place: Place): boolean {
  if (rehearsing) return false;
  const { host, options } = place.context.mode as SchemaMode;
  // One for the whole call, so that recursive rules remember what they have been over.
  const run = remember<Run>(place, gate, () => ({ over: false, gate }));
  const mode = new SchemaMode(host, options, 'isValid');
  rehearsing = true;
  try {
    return !step.run({
      ...place,
      context: { ...place.context, run, mode, options: toFirstFailure, resolved: undefined },
    });
  } catch {
    // The field's own turn will meet the same exception.
    return false;
  } finally {
    rehearsing = false;
  }
}
