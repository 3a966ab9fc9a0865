import type { Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import { nodesAt } from '../tree/container.js';
import { containersAmong, isTransform, partsOf } from '../tree/parts.js';
import { hasRuleFor, lastOf } from './frames.js';
import type { Frame, Place, Relations, Task } from './model.js';
import { closeCycle } from './tasks.js';
import { inherited } from './walk.js';

// How a rule reads the output of another field.

/** A value of the output, on the way down a path. */
export interface Found {
  value: unknown;
  /** The walk that made it, if one did. */
  frame: Frame | undefined;
  /** It may yet change, since the first phase is not over. */
  isProvisional: boolean;
}

/** What a walk has made of a key. One with no rule is not in the output, and is read as it was given. */
export function outputAt(frame: Frame, key: string): unknown {
  const { place } = frame;
  const { output, value } = place;
  if (isContainer(output) && hasOwn(output, key)) return output[key];
  if (!isContainer(value) || (hasOwn(value, key) && hasRuleFor(frame, key) && !(frame.isOpen && !frame.tasks))) return;
  return hasOwn(value, key) ? value[key] : inherited(place, value, key);
}

/** Whether all that is done to a key's value is one walk, so that a key below it is final when its own steps are. */
function isWalkedOnce({ level: { node } }: Frame, key: string): boolean {
  const parts = partsOf(node ? nodesAt(node, key) : []);
  return parts.every((it) => it.certain && !isTransform(it.node)) && containersAmong(parts).length === 1;
}

const frameOf = (value: unknown, { frames }: Relations): Frame | undefined =>
  isContainer(value) ? frames.get(value) : undefined;

function fromTask(task: Task, relations: Relations, value: unknown): Found {
  return { value, frame: frameOf(value, relations), isProvisional: !task.onlyTransforms };
}

/** A key that has tasks at or below it. They are started, and what is still unfinished then is read as it stands. */
function unfinishedAt(frame: Frame, key: string, need: Need): Found | undefined {
  const relations = frame.place.context.run.relations!;
  const depth = frame.place.depth + 1;
  const tasks = frame.tasks!.get(key) ?? new Set<Task>();
  const reader = relations.running[relations.running.length - 1] as Task | undefined;
  const peer = (): Task | undefined =>
    reader?.cycle?.find(({ place }) => place.parent === frame.place && `${place.key}` === key);

  if (need !== 'nothing' && !peer()) {
    const goesBelow = need === 'way' && tasks.size > 0 && isWalkedOnce(frame, key);
    for (const task of tasks) {
      if (goesBelow && task.place.depth > depth) continue;
      if (task.isRetry && relations.asking) continue;
      if (task.start) task.start();
      else closeCycle(relations, task);
    }
  }
  const inCycle = peer();
  if (inCycle) return fromTask(inCycle, relations, inCycle.before);

  let task: Task | undefined;
  for (task of tasks) if (task.place.depth > depth) break;
  if (!task) return;
  if (task.place.depth === depth) return fromTask(task, relations, task.place.output);
  let { place } = task;
  while (place.depth > depth) place = place.parent!;
  return { value: place.output, frame: place.frame, isProvisional: true };
}

/** What a reader wants of a key: its finished value, the way to a key below it, or nothing to be started. */
export type Need = 'value' | 'way' | 'nothing';

/** Moves `found` down to one of its keys. */
export function descend(found: Found, key: string, need: Need): void {
  const frame = found.frame && lastOf(found.frame);
  if (!frame) {
    found.value = getOwn(found.value, key);
    return;
  }
  const unfinished = frame.tasks && unfinishedAt(frame, key, need);
  found.value = unfinished ? unfinished.value : outputAt(frame, key);
  found.frame = unfinished ? unfinished.frame : frameOf(found.value, frame.place.context.run.relations!);
  found.isProvisional = unfinished ? unfinished.isProvisional : found.isProvisional || frame.isOpen;
}

/**
 * Where the reading of `path` starts: the deepest object that holds both it and the reader, and that object's depth.
 * Going through the reader's own ancestors lets it see a branch of a union that is still on trial.
 */
export function startOf(place: Place, chain: Place[], path: Pattern): [Found, depth: number] {
  const relations = place.context.run.relations!;
  let depth = 0;
  while (depth < chain.length && depth < path.length - 1 && `${chain[depth].key}` === path[depth]) depth++;
  const elsewhere = relations.elsewhere?.(path, depth, place);
  const frame = elsewhere ?? (depth < chain.length ? chain[depth].parent!.frame : frameOf(place.output, relations));
  return [{ value: frame ? frame.place.output : place.output, frame, isProvisional: false }, elsewhere ? 0 : depth];
}

/** The output at a full path. `chain` is the ancestry of the reader's `place`. */
export function readPath(place: Place, chain: Place[], path: string[]): Found {
  const [found, from] = startOf(place, chain, path);
  for (let depth = from; depth < path.length; depth++)
    descend(found, path[depth], depth + 1 < path.length ? 'way' : 'value');
  // Form libraries pass a dotted name as one key.
  const mayBeKey = found.value === undefined && path.length > 1 && !place.context.mode.parsing;
  return mayBeKey ? readPath(place, chain, [path.join('.')]) : found;
}
