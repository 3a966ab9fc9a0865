import type { Level, Place } from '../../engine/model.js';
import { newPlace } from '../../engine/place.js';
import type { Container, Key } from '../../rule/property.js';
import { callOf } from './call.js';

// The engine moves one place over an object's keys. Generated code makes one only where a rule needs it.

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
  callOf(place).walks.push({ place, level });
}
