import { thrown } from '../../engine/answer.js';
import { ancestry, stepsAt } from '../../engine/lookup.js';
import type { Outcome, Place, Step } from '../../engine/model.js';
import { pathOf, placeBelow, rootPlace } from '../../engine/place.js';
import { refuseAs } from '../../engine/wording.js';
import type { Key } from '../../rule/property.js';
import { runAsSoonAsPossible, type AsyncParseOptions } from '../../schema/parse.js';
import type { Schema } from '../../schema/schema.js';
import { toIssue, type Issue } from '../../schema/validation-error.js';
import { isSamePath, read, startsWith, type Path } from '../plan/field-path.js';
import { holdsUnion, isUnion, refinementsAt, trail } from '../plan/outline.js';
import { FocusMode, type Focus, type FocusedRun } from './focus-mode.js';

/** Stands before each of the user's functions that a check calls. */
export type Observer = (place: Place, start: () => Outcome, code: string) => Outcome;

export interface CheckOptions extends AsyncParseOptions {
  /** The field answers for the fields below it too. */
  deep?: boolean;
  /** It also answers for a refinement that names no field, of an object that it is in. */
  shared?: boolean;
  observe?: Observer;
  /** What earlier checks of the same values have counted, so that `distinct` does not count the rows for each row. */
  memo?: Map<unknown, unknown>;
}

export interface FieldResult {
  issues: Issue[];
  /** Nothing else that the check looked at failed either: below the field, or in an object that is judged whole. */
  clean: boolean;
  /** For a deep check, the parsed value. */
  value: unknown;
}

/** The root of a call about one field. Without `builds` it makes no output, and so copies no list of rows. */
export function focusedRoot(schema: Schema, model: unknown, focus: Focus, builds = false, options = {}): Place {
  const mode = new FocusMode(schema, schema._parse().parse.options, builds ? 'parse' : 'isValid');
  const root = rootPlace(mode, options, model);
  (root.context.run as FocusedRun).focus = focus;
  root.context.run.salvages = true;
  return root;
}

/** In a union, to skip a function is to choose another branch. */
function isInUnion(place: Place): boolean {
  return ancestry(place).some(({ level, key }) => level && holdsUnion(stepsAt(level, key)));
}

/** Checks one field of a whole model, and calls no other field's validators unless its verdict needs them. */
export async function checkField(
  schema: Schema,
  model: unknown,
  path: Path,
  { deep = false, shared, observe, memo, messages, signal, timeout }: CheckOptions,
): Promise<FieldResult> {
  const isOwn = (at: Key[]): boolean => (deep ? startsWith(at, path) : isSamePath(at, path));
  const depths = trail(schema, path);
  const refinements = depths.map((sites, depth) =>
    refinementsAt(sites).map((keys) => (!keys.length && shared) || isOwn([...path.slice(0, depth), ...keys])),
  );
  const wideFrom = depths.findIndex((sites, depth) => sites.some(isUnion) || refinements[depth].includes(true));
  const isShared = (at: Key[]): boolean =>
    !!shared && startsWith(path, at) && refinementsAt(depths[at.length]).some((keys) => !keys.length);

  const focus: Focus = { path, deep, wideFrom: wideFrom < 0 ? Infinity : wideFrom };
  const root = focusedRoot(schema, model, focus, deep, { messages });
  root.context.run.memo = new Map(memo);
  root.context.run.gate = (place, start, code) => {
    const at = pathOf(place);
    const asked = code === 'refine' && isShared(at);
    // A condition chooses the rules, and another library's schema gives the value that later rules see.
    if (asked || code === 'when' || code === 'schema' || isOwn(at) || isInUnion(place)) {
      return observe ? observe(place, start, code) : start();
    }
  };

  const result = runAsSoonAsPossible(schema._parse().plan, root, { signal, timeout });
  // What a step remembers is about this field alone.
  for (const [key, value] of root.context.run.memo) if (!(key as Partial<Step>).run) memo?.set(key, value);
  const { errors = [] } = await result;
  // A field shares the failure of an object above it that kept the walk from it, or that has no field to blame.
  const blocks = ({ path: at, code }: Issue): boolean =>
    code === 'max_depth' ||
    (startsWith(path, at) && (!focus.reached || isShared(at) || code === 'not' || code === 'one_of'));
  const issues = errors.filter((issue) => isOwn(issue.path) || blocks(issue));
  const clean = !issues.length && !errors.some((issue) => startsWith(issue.path, path.slice(0, focus.wideFrom)));
  return { issues, clean, value: read(root.output, path) };
}

/** Logs an exception from a check that nobody awaits, and gives the issue that fails the field in its place. */
export function issueForException(schema: Schema, path: Path, error: unknown, { messages }: CheckOptions): Issue {
  thrown(error, {});
  const root = rootPlace(schema._parse().parse, { messages }, undefined);
  return toIssue(refuseAs(placeBelow(root, path), 'invalid')[0]);
}
