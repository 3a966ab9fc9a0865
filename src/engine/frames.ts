import { hasOwn, isContainer, setOwn, type Container } from '../rule/property.js';
import { isString } from '../rule/type.js';
import type { Frame, Level, Outcome, Place } from './model.js';
import { nameOf, replace } from './place.js';
import { after, isPending } from './schedule.js';
import { traceCounts } from './trial.js';

/** Steps that had to wait wrote their keys last. This puts the keys in the order of the rules. */
function inRuleOrder({ place, level, previous }: Frame): unknown {
  const { output, value, context } = place;
  if (!context.mode.strips || !isContainer(output) || Array.isArray(output)) return output;
  const given = level.rest && isContainer(value) ? Object.keys(value) : [];
  const ordered: Container = {};
  for (const key of [...Object.keys(previous?.place.output ?? {}), ...given, ...level.keys, ...Object.keys(output)]) {
    if (hasOwn(output, key)) setOwn(ordered, key, output[key]);
  }
  return ordered;
}

export function openFrame(place: Place, level: Level, previous?: Frame): Frame {
  const frame: Frame = { place, level, isOpen: true, previous, next: undefined, tasks: undefined, counts: undefined };
  place.frame = frame;
  if (previous && traceCounts(place.context.trial, previous.place)) previous.next = frame;
  return frame;
}

/** Walks a level from a place of its own, and keeps a record of it for the rules that read its keys. */
export function walkInFrame(level: Level, place: Place, walk: (level: Level, place: Place) => Outcome): Outcome {
  const { frames } = place.context.run.relations!;
  const own = { ...place };
  const earlier = level.node?.buildsOn ? frames.get(place.output) : undefined;
  // Under `validate` an output may be the input's own object, which may stand at two paths.
  const previous = earlier && nameOf(earlier.place) === nameOf(place) ? earlier : undefined;
  const frame = openFrame(own, level, previous);

  const outcome = walk(level, own);
  if (!isPending(outcome)) {
    closeFrame(frame, place);
    return outcome;
  }
  return after(outcome, (verdict) => {
    if (frame.tasks) own.output = inRuleOrder(frame);
    closeFrame(frame, place);
    return verdict;
  });
}

/** Ends a walk, and gives its output to `place`. */
export function closeFrame(frame: Frame, place: Place): void {
  frame.isOpen = false;
  place.output = frame.place.output;
  if (isContainer(place.output)) place.context.run.relations!.frames.set(place.output, frame);
}

/** Makes the rules that read the keys of a place's output find none, once that output is taken back. */
export function emptyFrames({ context, output }: Place): void {
  const frame = context.run.relations?.frames.get(output);
  if (frame) Object.assign(lastOf(frame).place, { value: undefined, output: undefined });
}

/** The walk that has the last word on a value's keys. */
export function lastOf(frame: Frame): Frame {
  while (frame.next && traceCounts(frame.next.place.context.trial, frame.place)) frame = frame.next;
  return frame;
}

/** Whether this walk, or one before it over the same value, has rules for `key`. */
export function hasRuleFor(frame: Frame | undefined, key: string): boolean {
  if (!frame) return false;
  const { node } = frame.level;
  return !!node?.rest || !!node?.fields.has(key) || hasRuleFor(frame.previous, key);
}

/** Lets a key's rules check what those before them have made of its value, which is the place's output by now. */
export function buildOn(earlier: Container, place: Place): void {
  const { key, value, output, parent } = place;
  if (hasOwn(earlier, key)) {
    // An object is checked as it was given, since those rules may have stripped it.
    if (!(isContainer(value) && isContainer(output))) replace(place, output);
  } else if (!isContainer(value) && hasRuleFor(parent!.frame?.previous, `${key}`)) {
    // They have dropped a blank value. `filled` and `nullable` still need to see that it was there.
    place.output = undefined;
    if (isString(value)) place.value = '';
  }
}
