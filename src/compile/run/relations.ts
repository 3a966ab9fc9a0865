import { closeFrame, openFrame } from '../../engine/frames.js';
import { ancestry, rootDepth } from '../../engine/locate.js';
import { remember } from '../../engine/memo.js';
import type { Place, Relations } from '../../engine/model.js';
import { newRelations } from '../../engine/phases.js';
import { Around } from '../../engine/surroundings.js';
import { findMatch, type Condition } from '../../rule/named/condition.js';
import type { Reference } from '../../rule/named/definition.js';
import type { Pattern } from '../../rule/path.js';
import { getOwn, hasOwn, isContainer, type Container } from '../../rule/property.js';
import { callOf, type Call } from './call.js';
import { giveUp } from './signals.js';
import { Task } from './task.js';

// How a rule in generated code reads other fields. The usual cases take a short way. The engine reads the rest, from
// frames that are made for it when it first asks.

/** Whether a field is under a wildcard, and if so whether its rules are sure to run for each row. */
export type Rows = 'none' | 'all' | 'some';

function frameWalks({ walks }: Call): void {
  for (const { place, level } of walks.splice(0)) closeFrame(openFrame(place, level), place);
}

function finishedAt(output: unknown, key: string): unknown {
  const value = getOwn(output, key);
  if (!(value instanceof Task)) return value;
  value.demand();
  return getOwn(output, key);
}

/** Runs every task within a part of the output. */
function finishWithin(output: unknown, call: Call): void {
  frameWalks(call);
  const finished = remember(call, finishWithin, () => new Set());
  if (!call.relations!.frames.has(output) || finished.has(output)) return;
  for (const key of Object.keys(output as Container)) finishWithin(finishedAt(output, key), call);
  finished.add(output);
}

/** Makes the output at `path` ready for the engine to read. It starts at the reader's ancestor at `depth`. */
function prepare(path: Pattern, depth: number, reader: Place): void {
  const call = callOf(reader);
  frameWalks(call);
  const start = depth < reader.depth ? ancestry(reader)[depth].parent! : undefined;
  // Its walk is not over: the reader is a function that did not look as if it would call `get`.
  if (start && !start.frame) giveUp();
  if (!call.openTasks) return;
  let { output } = start ?? reader;
  for (let at = depth; at < path.length && path[at] !== null; at++) output = finishedAt(output, path[at]!);
  finishWithin(output, call);
}

export function relationsOf(call: Call): Relations {
  const elsewhere: Relations['elsewhere'] = (path, depth, reader) => {
    if (call.answers) call.answers.reads++;
    try {
      prepare(path, depth, reader);
      return undefined;
    } catch (error) {
      if (call.answers) call.answers.isInterrupted = true;
      throw error;
    }
  };
  return { ...newRelations(), elsewhere };
}

/** The deepest ancestor of `place` that a name leads through, if that is plain to see. */
function sharedAncestor(place: Place, pattern: Pattern, root: number): Place | undefined {
  let shared = place.parent;
  for (let at = shared; at && at.depth > root; at = at.parent) {
    const index = at.depth - root - 1;
    const { rest, keys } = at.level!;
    if (index < pattern.length - 1 && rest && (keys.length || pattern[index] !== null)) return;
    if (index >= pattern.length - 1 || (!rest && pattern[index] !== at.key)) shared = at.parent;
  }
  return place.depth > root ? shared : undefined;
}

/** What the rules at one place of generated code can see of the call. */
export class OutputReader extends Around {
  constructor(
    place: Place,
    private readonly rows: Rows,
    tidy?: (value: unknown) => unknown,
  ) {
    super(place, tidy);
  }

  override read(other: Pick<Reference, 'pattern'>): unknown {
    const { pattern } = other;
    const root = rootDepth(this.place);
    const start = sharedAncestor(this.place, pattern, root);
    if (!start?.output) return super.read(other);
    let value: unknown = start.output;
    for (let index = start.depth - root; index < pattern.length; index++) {
      const key = pattern[index];
      if (key === null) return super.read(other);
      const holder = value;
      value = getOwn(holder, key);
      // A key with no rule is not in the output, and is read as it was given.
      if (value === undefined)
        return holder === start.output && !hasOwn(start.value ?? {}, key) ? value : super.read(other);
    }
    return isContainer(value) && callOf(this.place).openTasks ? super.read(other) : value;
  }

  /** Where every row is checked, the second of two equal ones can find them out, so the first need not look ahead. */
  override isRepeated(rule: object, print: (value: unknown) => unknown): boolean | undefined {
    if (this.rows === 'none') return;
    if (this.rows === 'some') return super.isRepeated(rule, print);
    const seen = remember(callOf(this.place), rule, () => new Set());
    const { size } = seen;
    // One rule may serve several lists, so a value that has been seen may still be alone in its own.
    return seen.add(print(this.place.output)).size === size && super.isRepeated(rule, print);
  }
}

export function conditionsHold(conditions: readonly Condition[], place: Place): boolean {
  const around = new OutputReader(place, 'some');
  return conditions.every((condition) => findMatch(condition, around));
}
