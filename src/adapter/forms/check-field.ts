// The check of one field is a run of the whole model, in which the other fields' validators are held back.
import { NO_ANSWER, type Asked } from '../../engine/ask.js';
import { Call } from '../../engine/call.js';
import { evaluate, evaluateSoon, type Evaluation, type Soon } from '../../engine/evaluate.js';
import { Place } from '../../engine/place.js';
import { Unready } from '../../engine/read.js';
import type { Failure } from '../../engine/report.js';
import { Scope } from '../../engine/scope.js';
import { wordAll } from '../../engine/wording.js';
import { isSamePath, read, startsWith, type Path } from '../../rule/field-path.js';
import { isContainer, type Key } from '../../rule/property.js';
import { isThenable } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { toIssues, type Issue } from '../../schema/validation-error.js';
import { boundOf, isRelation } from '../../tree/bind.js';
import { stepsOf } from '../../tree/node.js';
import { thrown } from '../../validator/answer.js';
import { judgesWhole, mayReadOthers, readsOthersItself, refinementsAt, trail } from '../trail.js';
import { inForm, isInBranch, pathOfQuestion, relayOf, type FormCallOptions, type Relay } from './form-call.js';

export interface CheckOptions extends FormCallOptions {
  /** The field answers for the fields below it too. */
  deep?: boolean;
  /** Under `deep`, it leaves out those that this holds for, and all below them. */
  hasItem?: (path: Key[]) => boolean;
  /** It also answers for a refinement that names no field, of an object that it is in. */
  shared?: boolean;
  /** Keeps a run for the other checks of the same values, so that a table is not run once for each cell. */
  memo?: Map<unknown, unknown>;
}

export interface FieldResult {
  errors: Issue[];
  /** Nothing else that the check looked at failed either: below the field, or in an object that is judged whole. */
  clean: boolean;
  /** For a deep check, the parsed value. */
  value: unknown;
}

/** A run, with each failure's path. */
interface Run {
  evaluation: Evaluation;
  failures: { failure: Failure; path: Key[] }[];
}

const toRun = (evaluation: Evaluation): Run => ({
  evaluation,
  failures: evaluation.report.failures.map((failure) => ({
    failure,
    path: [...failure.place.path, ...(failure.keys ?? [])],
  })),
});

/** A user's function that a run has come to. */
interface Met {
  isRefinement: boolean;
  /** That of its value, and that of the field which it is about. */
  at: Key[];
  path: Key[];
  /** It chooses the rules, or gives the value that rules see. */
  decides: boolean;
}

const meet = (asked: Asked): Met => ({
  isRefinement: asked.rule.kind === 'refine',
  at: asked.place.path,
  path: pathOfQuestion(asked),
  decides: !!asked.rule.changes || isInBranch(asked.place),
});

/** A run that calls none of the user's functions, and the ones that it has come to. */
function runUnasked(schema: Schema, model: unknown, options: FormCallOptions): Run & { met: Met[] } {
  const met: Met[] = [];
  const relay: Relay = (asked) => (met.push(meet(asked)), NO_ANSWER);
  return { ...toRun(evaluate(schema._parse(), model, inForm(options, { relay }), Infinity)), met };
}

/** Whether the rules of a value's keys have had their turn. */
function wasWalked({ value, field, isSilenced }: Place): boolean {
  if (value === undefined) return !!field?.node.paths;
  return !!field && isContainer(value) && !isSilenced && !field.contents?.isTooLong(value);
}

/** The exception of another field's function fails that field, when it is checked, and not this one. */
function unlessItThrows(ask: () => unknown): unknown {
  const ignore = (error: unknown): unknown => {
    if (error instanceof Unready) throw error;
    return NO_ANSWER;
  };
  try {
    const answer = ask();
    return isThenable(answer) ? answer.then(undefined, ignore) : answer;
  } catch (error) {
    return ignore(error);
  }
}

/** Checks one field of a whole model, and calls no other field's functions unless its verdict needs them. */
export function checkField(schema: Schema, model: unknown, path: Path, options: CheckOptions): Soon<FieldResult> {
  const { deep = false, hasItem, shared, memo = new Map() } = options;
  const parser = schema._parse();
  const depths = trail(parser.tree, path);
  const isOthers = (at: Key[]): boolean =>
    !!hasItem && at.some((_, depth) => depth >= path.length && hasItem(at.slice(0, depth + 1)));
  const isOwn = (at: Key[]): boolean => (deep ? startsWith(at, path) && !isOthers(at) : isSamePath(at, path));
  // A refinement may return problems below the field that it is about.
  const mayName = (at: Key[]): boolean => isOwn(at) || (!!shared && startsWith(path, at));
  const judgedFrom = depths.findIndex(
    (parts, depth) =>
      parts.some(judgesWhole) || refinementsAt(parts).some((keys) => mayName([...path.slice(0, depth), ...keys])),
  );
  const judged = judgedFrom < 0 ? path : path.slice(0, judgedFrom);
  const looksFurther = deep || judgedFrom >= 0;
  const own = depths[path.length].map(({ node }) => node);
  const readsOthers =
    own.some(deep ? mayReadOthers : readsOthersItself) ||
    depths.flat().some(({ node }) => stepsOf(node, 'when').length || boundOf(node).presence.some(isRelation));
  const looksInside =
    looksFurther || own.some((node) => boundOf(node).checks.some(({ readsContents }) => readsContents));

  const isForItself = (met: Met): boolean => (met.isRefinement ? mayName : isOwn)(met.path);
  const isForValue = ({ decides, at }: Met): boolean =>
    decides && (readsOthers || startsWith(path, at) || (looksInside && startsWith(at, judged)));

  const isShown = ({ failure: { place, code }, path: at }: Run['failures'][number]): boolean => {
    if (isOwn(at) || code === 'max_depth') return true;
    // A field shares the failure of an object above it that kept the walk from it, or that has no field to blame.
    if (startsWith(path, at))
      return (
        !wasWalked(place) || code === 'not' || code === 'one_of' || (!!shared && (code === 'refine' || !at.length))
      );
    // A refinement may name a field that has no item to show it.
    return code === 'refine' && !!hasItem && !at.some((_, depth) => hasItem(at.slice(0, depth + 1)));
  };
  const slice = ({ evaluation: { call, report, output }, failures }: Run): FieldResult => {
    const shown = failures.filter(isShown).map(({ failure }) => failure);
    const errors = toIssues(wordAll(call, shown, Infinity));
    const clean =
      !errors.length && !report.waits && !(looksFurther && failures.some((it) => startsWith(it.path, judged)));
    return { errors, clean, value: read(output, path) };
  };

  if (!memo.has(runUnasked)) memo.set(runUnasked, runUnasked(schema, model, options));
  const unasked = memo.get(runUnasked) as ReturnType<typeof runUnasked>;
  if (!unasked.met.some((met) => isForItself(met) || isForValue(met))) return slice(unasked);

  const [forItself, forValue] = [relayOf(options), relayOf(options, false)];
  const relay: Relay = (asked, invoke) => {
    const met = meet(asked);
    if (isForItself(met)) return forItself(asked, invoke);
    if (!isForValue(met)) return NO_ANSWER;
    const isOnItsWay = startsWith(path, met.at) || startsWith(met.at, judged);
    return isOnItsWay ? forValue(asked, invoke) : unlessItThrows(() => forValue(asked, invoke));
  };
  return evaluateSoon(parser, model, inForm(options, { relay }), (it) => slice(toRun(it)), Infinity);
}

/** The names of the fields that `distinct` refuses, or `undefined` if that takes a user's function to tell. */
export function repeatedRows(schema: Schema, model: unknown): Set<string> | undefined {
  try {
    const { failures, met } = runUnasked(schema, model, {});
    if (met.some(({ decides }) => decides)) return;
    return new Set(failures.flatMap(({ failure, path }) => (failure.code === 'distinct' ? path.join('.') : [])));
  } catch {
    // The next real check meets the same exception, and reports it.
    return undefined;
  }
}

/** Logs an exception from a check that nobody awaits, and gives the issue that fails the field in its place. */
export function issueForException(schema: Schema, path: Path, error: unknown, options: CheckOptions): Issue {
  thrown(error, {});
  const call = new Call(schema._parse(), inForm(options, {}), undefined);
  const top = Scope.top(call, Infinity, undefined);
  new Place(top, '', undefined).fail('invalid', {}, path);
  return toIssues(wordAll(call, top.report.failures))[0];
}
