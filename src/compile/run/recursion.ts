import { remember, type Memory } from '../../engine/memo.js';
import type { Place } from '../../engine/model.js';
import { nameOf } from '../../engine/place.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { Agenda } from './agenda.js';
import { callOf, runWith } from './call.js';
import type { Code } from './signals.js';

/** What one walk made of one value. */
interface Visit {
  where: string | number;
  output: unknown;
  agenda: Agenda;
}

/**
 * `walk`, unless it has been at this value before. Each branch of a union may come to the same child, which would
 * double the work at every level.
 */
export function walkOnce(memory: Memory, walk: Code<Place | number>, value: unknown, at: Place | number): unknown {
  const known = remember(memory, walk, () => new Map<unknown, Visit>());
  const where = typeof at === 'number' ? at : nameOf(at);
  let visit = known.get(value);
  if (visit?.where !== where) {
    const agenda = new Agenda();
    visit = { where, agenda, output: typeof at === 'number' ? walk(value, at) : runWith(agenda, walk, value, at) };
    known.set(value, visit);
  }
  if (typeof at !== 'number') callOf(at).agenda.items.push(visit.agenda);
  return visit.output;
}

/** An object that holds one part in many ways could take for ever to measure. */
const MOST_MEASURED = 1e7;

/** Whether a value may have so many levels. */
export function mayHaveDepth(value: unknown, levels: number): boolean {
  let measured = 0;
  const reaches = (item: unknown, left: number): boolean => {
    if (!isContainer(item) || ArrayBuffer.isView(item)) return false;
    if (left <= 1 || ++measured > MOST_MEASURED) return true;
    if (Array.isArray(item)) return item.some((it) => reaches(it, left - 1));
    for (const key in item) if (reaches(getOwn(item, key), left - 1)) return true;
    return false;
  };
  return levels <= 1 || reaches(value, levels);
}
