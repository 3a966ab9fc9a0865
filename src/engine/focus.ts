import { spellPath, type Pattern } from '../rule/path.js';
import { hasOwn, isContainer, isIndex, type Container } from '../rule/property.js';
import type { Node } from '../tree/node.js';
import { isTransform, type Part } from '../tree/parts.js';
import { judgesWhole, trail } from '../tree/trail.js';
import { mayRefuseDefaults } from '../tree/traits.js';
import type { SchemaOptions } from '../validator/options.js';
import { end } from './ask.js';
import { Unfinished } from './defer.js';
import type { Frame, Host, Level, Outcome, Pending, Place, Run, Step } from './model.js';
import { afterTasks, startRelations } from './phases.js';
import { rootPlace } from './place.js';
import { after, isPending, newPending, settle } from './schedule.js';
import { SchemaMode, type Call } from './schema-mode.js';
import { stepOf } from './steps.js';
import { holdingTasks } from './tasks.js';

// A call about one field, as a form makes, walks only the way to it. What its rules read is then walked apart.

/** The fields that a call is about. It is kept on the run, since nested schemas make modes of their own. */
export interface Focus {
  path: Pattern;
  /** From this depth on, the field's verdict needs its neighbours, so levels are walked whole. */
  wideFrom: number;
  /** The fields below it are walked too. */
  deep: boolean;
  /** The field is checked as if it had no value. */
  absent?: boolean;
  /** Set once the walk has come to the object that holds the field. */
  reached?: boolean;
}

type FocusedRun = Run & { focus: Focus };

const idle: Step = { run: () => undefined };

const makeAbsent: Step = {
  run(place) {
    place.value = undefined;
    place.output = undefined;
    return undefined;
  },
};

/** What is left of another field's steps: their transforms, whose results a validator sees in its `source`. */
function transformsOf(steps: Step[]): Step[] {
  return steps.flatMap(({ transform }, index) =>
    transform
      ? { ...idle, transform: (value: unknown): [unknown, Step] => [steps[index].transform!(value)[0], idle] }
      : [],
  );
}

/** `level`, with checks for the one key that is on the way to the field. */
function narrow(level: Level, { depth, value }: Place, { path, absent }: Focus): Level {
  const key = path[depth];
  if (key === null) return level;
  const isRow = isContainer(value) && (Array.isArray(value) ? +key < value.length : hasOwn(value, key));
  const own = level.fields[level.keys.indexOf(key)] ?? (isRow ? level.rest : undefined) ?? [];
  const steps = absent && depth === path.length - 1 && own.length ? [makeAbsent, ...own] : own;
  if (!level.transforms) return { ...level, keys: [key], fields: [steps], rest: undefined };
  const keys = [...new Set([...level.keys, key])];
  const fields = keys.map((it, index) => (it === key ? steps : transformsOf(level.fields[index])));
  return { ...level, keys, fields, rest: level.rest && transformsOf(level.rest) };
}

function isOnTheWay({ parent, depth, key }: Place, path: Pattern): boolean {
  return !parent || (`${key}` === path[depth - 1] && isOnTheWay(parent, path));
}

class FocusMode extends SchemaMode {
  constructor(host: Host, options: SchemaOptions, call: Call) {
    super(host, options, call);
    // Other fields' failures are dropped afterwards, so they must not use up the limit.
    this.limit = Infinity;
  }

  override walk(level: Level, place: Place): Outcome {
    const { focus } = place.context.run as FocusedRun;
    const { depth } = place;
    if (depth === focus.path.length - 1 && isOnTheWay(place, focus.path)) focus.reached = true;
    if (depth >= focus.wideFrom) return super.walk(level, place);
    if (depth >= focus.path.length) return focus.deep ? super.walk(level, place) : undefined;
    return super.walk(narrow(level, place, focus), place);
  }

  /** To copy every row for the check of one would make a table quadratic. */
  protected override copyOf(value: Container, place: Place): Container {
    const { path, wideFrom } = (place.context.run as FocusedRun).focus;
    const key = place.depth < wideFrom ? path[place.depth] : undefined;
    if (key == null || !Array.isArray(value)) return super.copyOf(value, place);
    const sparse = new Array(value.length) as unknown as Container;
    if (isIndex(key) && hasOwn(value, key)) sparse[key] = value[key];
    return sparse;
  }
}

/** The rules and the input of a call. */
export interface Subject {
  tree: Node;
  host: Host;
  options: SchemaOptions;
  input: unknown;
}

export function focusedRoot({ host, options, input }: Subject, focus: Focus, call: Call, callOptions = {}): Place {
  const root = rootPlace(new FocusMode(host, options, call), callOptions, input);
  Object.assign(root.context.run, { focus, keepsOutput: true });
  return root;
}

/** The first depth on the way to `path` where the output of one key cannot be made without the others. */
export function firstWhole(tree: Node, path: Pattern): number {
  const depths = trail(
    tree,
    path.map((key) => key ?? '*'),
  );
  const needsAll = (part: Part): boolean =>
    judgesWhole(part) || isTransform(part.node) || (part.node.kind === 'field' && mayRefuseDefaults(part.node));
  const depth = depths.findIndex((parts) => parts.some(needsAll));
  return depth < 0 ? Infinity : depth;
}

/** The first phase for the fields at one path. Their validators belong to the second, so they are not called. */
interface Conversion {
  frame: Frame | undefined;
  /** Those who wait for it, until it is done. */
  waiting: Pending[] | undefined;
}

function convert(subject: Subject, path: Pattern, asker: Place, whole: (run: Run) => Frame | undefined): Conversion {
  const { run: outer, mode } = asker.context;
  const focus = { path, deep: true, wideFrom: firstWhole(subject.tree, path) };
  const root = focusedRoot(subject, focus, mode.parsing ? 'parse' : 'validate', { suppressWarning: true });
  const { run } = root.context;
  const { signal, timeout, meta } = outer;
  Object.assign(run, { signal, timeout, meta, crash: (error: unknown) => outer.crash?.(error) });
  (outer.cleanups ??= new Set()).add(() => end(run));
  const relations = startRelations(root);
  if (path.length)
    relations.elsewhere = (_, depth) => (depth >= Math.min(focus.wideFrom, path.length) ? undefined : whole(run));

  const conversion: Conversion = { frame: undefined, waiting: [] };
  const finish = (): undefined => {
    const { waiting } = conversion;
    conversion.frame = relations.frames.get(root.output);
    conversion.waiting = undefined;
    for (const pending of waiting!) settle(pending, undefined);
  };
  const outcome = afterTasks(after(stepOf(subject.tree).run(root), finish), root);
  if (isPending(outcome)) outcome.listener = () => {};
  return conversion;
}

/**
 * Lets the rules of a call that walks only some fields read the others. `covers` says which paths the call itself
 * walks, and `memo` keeps the walks over many rows for other calls on the same input.
 */
export function readElsewhere(
  subject: () => Subject,
  root: Place,
  covers: (path: Pattern, sharedDepth: number) => boolean,
  memo = new Map<unknown, unknown>(),
): void {
  const conversions = new Map<string, Conversion>();
  const frameFor = (path: Pattern, reader: Run): Frame | undefined => {
    const name = path.length ? `.${spellPath(path)}` : '';
    const known = (memo.get(name) as Conversion | undefined) ?? conversions.get(name);
    // What a walk apart reads in its turn comes from one walk over everything, so that no two wait for each other.
    const conversion = known ?? convert(subject(), path, root, (run) => frameFor([], run));
    conversions.set(name, conversion);
    const { waiting, frame } = conversion;
    if (!waiting && path.includes(null)) memo.set(name, conversion);
    if (!waiting) return frame;
    throw new Unfinished(() => {
      if (!conversion.waiting) return;
      const pending = newPending();
      waiting.push(pending);
      return holdingTasks(pending, reader);
    });
  };
  startRelations(root).elsewhere = (path, depth) =>
    covers(path, depth) ? undefined : frameFor(path, root.context.run);
}
