import type { Place } from './model.js';
import { replace } from './place.js';

// A field's own checks judge its value as it was before a user's transform, even where they run after it.

interface Watch {
  before?: { output: unknown };
}

/** A copy of a place, as a union makes for each branch, is watched too. */
type Watched = Place & { watches?: Watch[] };

/** Starts to watch a place. What it gives ends the watch, and tells the output before the first transform since. */
export function watchTransforms(place: Watched): () => Watch['before'] {
  const { watches } = place;
  const watch: Watch = {};
  place.watches = [...(watches ?? []), watch];
  return () => {
    place.watches = watches;
    return watch.before;
  };
}

/** Gives a place the value that a user's function has made of it. */
export function replaceByUser(place: Watched, value: unknown): void {
  for (const watch of place.watches ?? []) watch.before ??= { output: place.output };
  replace(place, value);
}
