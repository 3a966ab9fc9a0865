import { thrown } from '../engine/answer.js';
import { firstWhole, focusedRoot, readElsewhere, type Focus } from '../engine/focus.js';
import type { Place, Verdict } from '../engine/model.js';
import { pathOf, placeBelow, rootPlace } from '../engine/place.js';
import { after } from '../engine/schedule.js';
import { refuseAs } from '../engine/wording.js';
import { isSamePath, read, startsWith, type Path } from '../rule/field-path.js';
import type { Pattern } from '../rule/path.js';
import { isContainer, type Key } from '../rule/property.js';
import { fieldsAmong } from '../tree/parts.js';
import { judgesWhole, refinementsAt, trail } from '../tree/trail.js';
import { mayReadOthers, mayRefuseDefaults, readsContents } from '../tree/traits.js';
import { failuresOf } from '../engine/defer.js';
import { isInUnion, prepare, startOrHold, withoutHeld, type FormCallOptions } from './form-call.js';
import { runAsSoonAsPossible, thenSoon, type Soon } from './parse.js';
import type { Schema } from './schema.js';
import { failuresAtOnce } from './trial.js';
import { toIssues, type Issue } from './validation-error.js';

// Calls about one field of a whole model, for the form adapters.

export interface CheckOptions extends FormCallOptions {
  /** The field answers for the fields below it too. */
  deep?: boolean;
  /** Under `deep`, it leaves out those that this holds for, and all below them. */
  hasItem?: (path: Key[]) => boolean;
  /** It also answers for a refinement that names no field, of an object that it is in. */
  shared?: boolean;
  /** What earlier checks of the same values have read, so that `distinct` does not count the rows for each row. */
  memo?: Map<unknown, unknown>;
}

export interface FieldResult {
  errors: Issue[];
  /** Nothing else that the check looked at failed either: below the field, or in an object that is judged whole. */
  clean: boolean;
  /** For a deep check, the parsed value. */
  value: unknown;
}

/** The root of a call about `focus`. Where nothing reads the output it makes none, and so copies no list of rows. */
function rootFor(schema: Schema, input: unknown, focus: Focus, call: CheckOptions = {}): Place {
  const { messages, meta, memo } = call;
  const { tree, plan, options } = schema._parse();
  const subject = { tree, host: schema, options, input };
  const root = focusedRoot(subject, focus, focus.deep || plan.hasRelations ? 'parse' : 'isValid', { messages, meta });
  prepare(root, call);
  root.context.run.outputFrom = Math.min(focus.wideFrom, focus.path.length);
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

/** Checks one field of a whole model, and calls no other field's validators unless its verdict needs them. */
export function checkField(schema: Schema, model: unknown, path: Path, options: CheckOptions): Soon<FieldResult> {
  const { deep = false, hasItem, shared, observe, signal, timeout } = options;
  const { tree, plan } = schema._parse();
  const isOthers = (at: Key[]): boolean =>
    !!hasItem && at.some((_, depth) => depth >= path.length && hasItem(at.slice(0, depth + 1)));
  const isOwn = (at: Key[]): boolean => (deep ? startsWith(at, path) && !isOthers(at) : isSamePath(at, path));
  const depths = trail(tree, path);
  const isShared = (at: Key[]): boolean =>
    !!shared && startsWith(path, at) && refinementsAt(depths[at.length]).some((keys) => !keys.length);
  // A refinement may return problems below the field that it is about.
  const mayName = (at: Key[]): boolean => isOwn(at) || (!!shared && startsWith(path, at));
  const isJudgedWhole = (depth: number): boolean =>
    depths[depth].some(judgesWhole) ||
    refinementsAt(depths[depth]).some((keys) => mayName([...path.slice(0, depth), ...keys]));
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
  // A validator may blame another field, whose own check would never hear of it.
  const blamed = new Set<Key[]>();
  const noteBlame = (verdict: Verdict, isUnheard: (at: Key[]) => boolean): Verdict => {
    for (const failure of failuresOf(verdict) ?? []) if (isUnheard(failure.path)) blamed.add(failure.path);
    return verdict;
  };
  const lacksItem = (at: Key[]): boolean => !at.some((_, depth) => hasItem!(at.slice(0, depth + 1)));
  root.context.run.gate = (place, start, asker) => {
    const { code } = asker;
    const at = pathOf(place);
    if (isOwn(at) || (code === 'refine' && mayName(at))) {
      const outcome = startOrHold(place, start, asker, options);
      // The check of a field that a refinement names runs that refinement too.
      const isUnheard = (named: Key[]): boolean => code !== 'refine' || (named.length > at.length && lacksItem(named));
      return hasItem && code !== 'schema' ? after(outcome, (verdict) => noteBlame(verdict, isUnheard)) : outcome;
    }
    // A condition chooses the rules, and a transform or another library's schema gives the value that rules see.
    const makesValue =
      code === 'when' ||
      code === 'schema' ||
      (code === 'transform' && (at.length > wideFrom || at.length > path.length));
    if (makesValue || isInUnion(place)) return observe ? observe({ path: at, code }, start) : start();
  };

  // A field shares the failure of an object above it that kept the walk from it, or that has no field to blame.
  const silences = (at: Key[], code: string): boolean =>
    /^(?:required|prohibited)_/.test(code) && isContainer(read(model, at));
  const blocks = ({ path: at, code }: Issue): boolean =>
    code === 'max_depth' ||
    (startsWith(path, at) &&
      (!focus.reached || silences(at, code) || isShared(at) || code === 'not' || code === 'one_of'));
  const wasLookedAt = (at: Key[]): boolean =>
    startsWith(at, path.slice(0, judgedDepth)) && (deep || judgedFrom >= 0 || isOwn(at));
  return thenSoon(runAsSoonAsPossible(plan, root, { signal, timeout }), ({ errors: all = [] }) => {
    const errors = withoutHeld(all.filter((issue) => isOwn(issue.path) || blamed.has(issue.path) || blocks(issue)));
    const clean = !errors.length && !all.some((issue) => wasLookedAt(issue.path));
    return { errors, clean, value: read(root.output, path) };
  });
}

/** Whether the field would fail without a value, as the rest of the model stands. It calls none of the user's validators. */
export function failsWhenAbsent(schema: Schema, model: unknown, path: Path): boolean {
  const root = rootFor(schema, model, { path, deep: false, wideFrom: Infinity, absent: true });
  const failures = failuresAtOnce(schema, root, ({ depth }, start, { code }) =>
    code === 'when' || (code === 'schema' && depth === path.length) ? start() : undefined,
  );
  return !!failures?.some((failure) => isSamePath(failure.path, path));
}

/** The names of the fields in a column that `distinct` refuses, or `undefined` if that takes a user's function to tell. */
export function repeatedRows(schema: Schema, model: unknown, column: Pattern): Set<string> | undefined {
  const wideFrom = firstWhole(schema._parse().tree, column.slice(0, -1));
  const root = rootFor(schema, model, { path: column, deep: true, wideFrom });
  let isSure = true;
  const failures = failuresAtOnce(schema, root, (_place, start, { code }) => {
    if (code === 'schema' || code === 'transform') isSure = false;
    return code === 'when' ? start() : undefined;
  });
  const repeated = failures?.flatMap(({ code, path }) => (code === 'distinct' ? path.join('.') : []));
  return isSure ? repeated && new Set(repeated) : undefined;
}

/** Logs an exception from a check that nobody awaits, and gives the issue that fails the field in its place. */
export function issueForException(schema: Schema, path: Path, error: unknown, options: CheckOptions): Issue {
  thrown(error, {});
  const root = rootPlace(schema._parse().parse, { messages: options.messages }, undefined);
  prepare(root, options);
  return toIssues(refuseAs(placeBelow(root, path), 'invalid'))[0];
}
