import { remember, type Memory } from '../../engine/memo.js';
import type { Level, Place } from '../../engine/model.js';
import { nameOf, newPlace } from '../../engine/place.js';
import { put } from '../../engine/walk.js';
import { getOwn, hasOwn, isContainer, setOwn, type Container, type Key } from '../../rule/property.js';
import { Agenda } from './agenda.js';
import { callOf, runWith } from './call.js';
import { NO, type Code } from './signals.js';

// What generated code calls as it walks objects and arrays.

/** The place of a key's value. */
export function placeAt(parent: Place, level: Level, holder: Container, key: Key, value: unknown): Place {
  const place = newPlace(parent.context, value, parent, level);
  place.holder = holder;
  place.key = key;
  return place;
}

/** `place` once more, with the output as it now stands. */
export function placeWith(place: Place, output: unknown): Place {
  return { ...place, value: output === place.output ? place.value : output, output };
}

/** A walk's place has no output until this. */
export function endWalk(place: Place, level: Level, output: unknown): void {
  place.output = output;
  callOf(place).walks.push(place, level);
}

/** Walks the keys of a value that is missing. The output is what their defaults have made, if anything. */
export function walkMissing(walk: Code, place: Place): unknown {
  const output = walk({}, place);
  return output === NO || Object.keys(output as Container).length ? output : undefined;
}

/** The same where there may be tasks, which have to run before it is known whether they make anything. */
export function walkMissingWithTasks(walk: Code, place: Place): unknown {
  const agenda = new Agenda();
  callOf(place).agenda.items.push(agenda);
  const converted: Code = (value) => {
    const output = runWith(agenda, walk, value, place);
    return output !== NO && agenda.convert() ? output : NO;
  };
  return walkMissing(converted, place);
}

/** An instance of a class as a plain object, so that reading a key cannot find what it inherits. */
export function withoutPrototype(value: Container, keys: readonly string[]): Container {
  const copy = { ...value };
  for (const key of keys) if (hasOwn(value, key) && !hasOwn(copy, key)) setOwn(copy, key, value[key]);
  return copy;
}

/** The keys that a wildcard covers, and the named ones, in the order in which the engine visits them. */
export function keysToVisit(holder: Container, named: readonly string[]): string[] {
  const keys = Array.isArray(holder) ? Array.from(holder.keys(), String) : Object.keys(holder);
  if (named.every((key) => Object.prototype.propertyIsEnumerable.call(holder, key))) return keys;
  return Object.keys(Object.fromEntries([...keys, ...named].map((key) => [key])));
}

export function store(output: Container, key: Key, value: unknown, given: unknown, strips: boolean): void {
  if ((strips && value !== undefined) || !Object.is(value, given)) put(output, key, value);
}

/** What a rule that comes after a walk is given: the value before it, and not the output. */
export function beforeWalk(given: unknown, output: unknown): unknown {
  if (!isContainer(output)) return output;
  return given === '' ? undefined : given;
}

/** What one walk made of one value. */
interface Visit {
  where: string | number;
  output: unknown;
  agenda: Agenda | undefined;
}

/**
 * `walk`, unless it has been at this value before. Each branch of a union may come to the same child, which would
 * double the work at every level. Code that keeps no places has the depth for one.
 */
export function walkOnce(memory: Memory, walk: Code, value: unknown, place: Place | number): unknown {
  const known = remember(memory, walk, () => new Map<unknown, Visit>());
  const where = typeof place === 'number' ? place : nameOf(place);
  let visit = known.get(value);
  if (visit?.where !== where) {
    const agenda = typeof place === 'number' ? undefined : new Agenda();
    const output = agenda ? runWith(agenda, walk, value, place as Place) : walk(value, place as Place);
    visit = { where, output, agenda };
    known.set(value, visit);
  }
  if (visit.agenda) callOf(place as Place).agenda.items.push(visit.agenda);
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
