import { thrown } from '../engine/answer.js';
import { end } from '../engine/ask.js';
import { firstWhole, focusedRoot, readElsewhere, type Focus } from '../engine/focus.js';
import { ancestry } from '../engine/locate.js';
import type { Place } from '../engine/model.js';
import { runPlan } from '../engine/phases.js';
import { pathOf, placeBelow, rootPlace } from '../engine/place.js';
import { isPending } from '../engine/schedule.js';
import { refuseAs } from '../engine/wording.js';
import { isSamePath, read, startsWith, type Path } from '../rule/field-path.js';
import { isContainer, type Key } from '../rule/property.js';
import { nodesAt } from '../tree/container.js';
import { fieldsAmong, partsOf } from '../tree/parts.js';
import { judgesWhole, refinementsAt, trail } from '../tree/trail.js';
import { mayReadOthers, mayRefuseDefaults, readsContents } from '../tree/traits.js';
import { failuresOf } from '../engine/defer.js';
import { runAsSoonAsPossible, type AsyncParseOptions } from './parse.js';
import type { Schema } from './schema.js';
import type { Observer } from './trial.js';
import { toIssues, type Issue } from './validation-error.js';

// Calls about one field of a whole model, for the form adapters.

export interface CheckOptions extends AsyncParseOptions {
  /** The field answers for the fields below it too. */
  deep?: boolean;
  /** It also answers for a refinement that names no field, of an object that it is in. */
  shared?: boolean;
  observe?: Observer;
  /** What earlier checks of the same values have read, so that `distinct` does not count the rows for each row. */
  memo?: Map<unknown, unknown>;
}

export interface FieldResult {
  issues: Issue[];
  /** Nothing else that the check looked at failed either: below the field, or in an object that is judged whole. */
  clean: boolean;
  /** For a deep check, the parsed value. */
  value: unknown;
}

/** The root of a call about `focus`. Where nothing reads the output it makes none, and so copies no list of rows. */
function rootFor(schema: Schema, input: unknown, focus: Focus, { messages, memo }: CheckOptions = {}): Place {
  const { tree, plan, options } = schema._parse();
  const subject = { tree, host: schema, options, input };
  const root = focusedRoot(subject, focus, focus.deep || plan.hasRelations ? 'parse' : 'isValid', { messages });
  const walkedFrom = Math.min(focus.wideFrom, focus.deep ? focus.path.length : Infinity);
  if (plan.hasRelations)
    readElsewhere(
      () => subject,
      root,
      (_, depth) => depth >= walkedFrom,
      memo,
    );
  return root;
}

/** In a union, to skip a function is to choose another branch. */
function isInUnion(place: Place): boolean {
  return ancestry(place).some(
    ({ level, key }) => level?.node && partsOf(nodesAt(level.node, `${key}`)).some(judgesWhole),
  );
}

/** Checks one field of a whole model, and calls no other field's validators unless its verdict needs them. */
export async function checkField(
  schema: Schema,
  model: unknown,
  path: Path,
  options: CheckOptions,
): Promise<FieldResult> {
  const { deep = false, shared, observe, signal, timeout } = options;
  const { tree, plan } = schema._parse();
  const isOwn = (at: Key[]): boolean => (deep ? startsWith(at, path) : isSamePath(at, path));
  const depths = trail(tree, path);
  const isShared = (at: Key[]): boolean =>
    !!shared && startsWith(path, at) && refinementsAt(depths[at.length]).some((keys) => !keys.length);
  const isJudgedWhole = (depth: number): boolean =>
    depths[depth].some(judgesWhole) ||
    refinementsAt(depths[depth]).some((keys) => (!keys.length && shared) || isOwn([...path.slice(0, depth), ...keys]));
  const judgedFrom = depths.findIndex((_, depth) => isJudgedWhole(depth));
  const judgedDepth = judgedFrom < 0 ? Infinity : judgedFrom;

  // A rule such as `distinct` judges what the rules below the field make of its value.
  const looksInside = fieldsAmong(depths[path.length]).some(
    ({ node }) => readsContents(node) || mayRefuseDefaults(node),
  );
  const readsNearby = plan.hasRelations && depths[path.length].some(({ node }) => mayReadOthers([node]));
  const wideFrom = Math.min(judgedDepth, readsNearby ? firstWhole(tree, path.slice(0, -1)) : Infinity);
  const focus: Focus = { path, deep: deep || looksInside, wideFrom };
  const root = rootFor(schema, model, focus, options);
  root.context.run.gate = (place, start, { code }) => {
    const at = pathOf(place);
    // A condition chooses the rules, and a transform or another library's schema gives the value that rules see.
    const makesValue =
      code === 'when' ||
      code === 'schema' ||
      (code === 'transform' && (at.length > wideFrom || at.length > path.length));
    if (makesValue || isOwn(at) || (code === 'refine' && isShared(at)) || isInUnion(place)) {
      return observe ? observe({ path: at, code }, start) : start();
    }
  };

  const { errors = [] } = await runAsSoonAsPossible(plan, root, { signal, timeout });
  // A field shares the failure of an object above it that kept the walk from it, or that has no field to blame.
  const silences = (at: Key[], code: string): boolean =>
    /^(?:required|prohibited)_/.test(code) && isContainer(read(model, at));
  const blocks = ({ path: at, code }: Issue): boolean =>
    code === 'max_depth' ||
    (startsWith(path, at) &&
      (!focus.reached || silences(at, code) || isShared(at) || code === 'not' || code === 'one_of'));
  const issues = errors.filter((issue) => isOwn(issue.path) || blocks(issue));
  const wasLookedAt = (at: Key[]): boolean =>
    startsWith(at, path.slice(0, judgedDepth)) && (deep || judgedFrom >= 0 || isOwn(at));
  const clean = !issues.length && !errors.some((issue) => wasLookedAt(issue.path));
  return { issues, clean, value: read(root.output, path) };
}

/** Whether the field would fail without a value, as the rest of the model stands. It calls none of the user's validators. */
export function failsWhenAbsent(schema: Schema, model: unknown, path: Path): boolean {
  const root = rootFor(schema, model, { path, deep: false, wideFrom: Infinity, absent: true });
  const { run } = root.context;
  run.gate = (place, start, { code }) =>
    code === 'when' || (code === 'schema' && place.depth === path.length) ? start() : undefined;
  try {
    const outcome = runPlan(schema._parse().plan, root);
    return !isPending(outcome) && !!failuresOf(outcome)?.some((failure) => isSamePath(failure.path, path));
  } catch {
    // This runs while a form renders. The check of the field meets the same exception, and reports it.
    return false;
  } finally {
    end(run);
  }
}

/** Logs an exception from a check that nobody awaits, and gives the issue that fails the field in its place. */
export function issueForException(schema: Schema, path: Path, error: unknown, { messages }: CheckOptions): Issue {
  thrown(error, {});
  const root = rootPlace(schema._parse().parse, { messages }, undefined);
  return toIssues(refuseAs(placeBelow(root, path), 'invalid'))[0];
}
