import { findMatch } from '../rule/named/condition.js';
import { printWhole } from '../rule/fingerprint.js';
import { typeTests } from '../rule/named/type.js';
import { getOwn, hasOwn } from '../rule/property.js';
import { literalsOf } from '../tree/literals.js';
import { partsOf } from '../tree/parts.js';
import type { AnyOfNode, Node, NotNode, OneOfNode, Predicate, VariantNode, WhenNode } from '../tree/node.js';
import { mayCallUser, mayChange, mayCompareRows, mayLeaveTraces } from '../tree/traits.js';
import type { Watcher } from './asker.js';
import { consult } from './consult.js';
import { defer, failuresOf, judged } from './defer.js';
import { finishedOutput } from './late-field.js';
import type { Failure, Outcome, Place, Step, Trial, Verdict } from './model.js';
import { adopt, placeBelow } from './place.js';
import { after, isPending } from './schedule.js';
import { toEnd, toFirstFailure } from './schema-mode.js';
import { accessOf, Around } from './surroundings.js';
import { decided, mayHaveReadEarly, postpone } from './tasks.js';
import { openTrial } from './trial.js';
import { refuse, refuseAsUnlisted, withOwnMessage } from './wording.js';

/**
 * A copy of a place, for a rule whose failure need not fail the call. There `isValid` goes as far as `parse` does:
 * what lies past the first failure, such as input that is too deep, can decide the call.
 */
export function trialOf(place: Place): Place {
  const { context } = place;
  if (context.options !== toFirstFailure) return { ...place };
  return { ...place, context: { ...context, options: toEnd, resolved: undefined } };
}

/** Whether failures only say that checks never finished, which proves nothing about the value. */
export function isInconclusive(failures: Failure[]): boolean {
  return failures.every(({ code, crashed }) => crashed || code === 'timeout' || code === 'exception');
}

/** How far a value is from passing a branch. A wrong type counts most, then a wrong tag, then any other failure. */
function distance(verdict: Verdict, depth: number): number {
  const failures = failuresOf(verdict)!;
  // Such a branch might have passed, and a `not` around the union has to learn that.
  if (isInconclusive(failures)) return 0;
  const weigh = ({ code, path }: Failure): number => {
    if (path.length === depth && (hasOwn(typeTests, code) || ['required', 'bigint', 'set', 'map'].includes(code)))
      return 1e6;
    return code === 'in' && path.length <= depth + 1 ? 1e3 : 1;
  };
  return failures.reduce((sum, failure) => sum + weigh(failure), 0);
}

/** Of the verdicts of two branches that have failed, the one that came nearer. */
export function nearer(nearest: Verdict, verdict: Verdict, { depth }: Place): Verdict {
  return !nearest || distance(verdict, depth) < distance(nearest, depth) ? verdict : nearest;
}

function hasOwnMessage(node: Node): boolean {
  if (node.kind === 'descriptor') return node.constraints.message != null;
  return node.kind === 'field' && node.calls.some(({ message }) => message != null);
}

/** A union of literals fails as one list of them all, since its nearest branch would name only its own. */
export function listingAll(node: AnyOfNode | OneOfNode): (nearest: Verdict, place: Place) => Verdict {
  const values = node.branches.length > 1 && literalsOf(node);
  if (!values || partsOf([node]).some((it) => hasOwnMessage(it.node))) return (nearest) => nearest;
  return (nearest, place) => {
    const isUnlisted = ({ code, path }: Failure): boolean =>
      path.length === place.depth && (code === 'in' || hasOwn(typeTests, code));
    return failuresOf(nearest)!.every(isUnlisted) ? refuseAsUnlisted(place, values) : nearest;
  };
}

export function anyOfStep(node: AnyOfNode, branches: Step[]): Step {
  const listed = listingAll(node);
  // A branch is chosen before other rules have had their turn at the value, and before other rows have their output.
  const isUnsure = mayChange(node) && (!!node.goesOn || mayCompareRows(node));
  const rechecks = node.branches.map((branch) => isUnsure && !mayCallUser([branch]));
  const leavesTraces = mayLeaveTraces(node);

  const take = (index: number, place: Place, trial: Place): Outcome => {
    adopt(place, trial);
    if (!rechecks[index] || !place.context.run.relations) return;
    const taken = { ...place };
    const recheck = (): Outcome => {
      const value = node.goesOn ? finishedOutput(place) : taken.output;
      const isSame = printWhole(value) === printWhole(taken.output);
      if (isSame && !mayCompareRows(node)) return;
      const at = { ...taken, value, output: value };
      if (leavesTraces) openTrial(at, true);
      return judged(branches[index].run(at), at.context);
    };
    return defer(place, recheck, true);
  };

  const tryFrom = (from: number, place: Place, nearest: Verdict): Outcome => {
    let opened: Trial | undefined;
    const failed = (verdict: Verdict): Verdict => {
      if (opened) opened.isDropped = true;
      return nearer(nearest, verdict, place);
    };
    for (let index = from; index < branches.length; index++) {
      const trial = trialOf(place);
      if (leavesTraces) opened = openTrial(trial);
      const tried = branches[index].run(trial);
      const outcome = tried && decided(tried, trial);
      if (isPending(outcome)) {
        const next = (verdict: Verdict): Outcome =>
          verdict ? tryFrom(index + 1, place, failed(verdict)) : take(index, place, trial);
        return after(outcome, next);
      }
      if (!outcome) return take(index, place, trial);
      nearest = failed(outcome);
    }
    return listed(nearest, place);
  };
  return { run: (place) => tryFrom(0, place, undefined) };
}

export function notStep(node: NotNode, rule: Step): Step {
  const { message, exact } = node;
  const leavesTraces = mayLeaveTraces(node);
  return {
    run(place) {
      if (place.value === undefined || (place.value === '' && !exact)) return;
      const trial = trialOf(place);
      if (leavesTraces) openTrial(trial, true);
      return after(judged(rule.run(trial), trial.context), (verdict) => {
        if (verdict) return isInconclusive(failuresOf(verdict)!) ? verdict : undefined;
        return withOwnMessage(message, refuse(place, 'not', ['rules', 'invalid']), place);
      });
    },
  };
}

/** A function that names `parent`, or that and `root`, has no `get`. One that names nothing may wrap one that has. */
export const mayCallGet = ({ length }: Predicate): boolean => length !== 1 && length !== 2;

/** Asks the function of a `when`, and tells `onAnswer`. */
export function askPredicate(test: Predicate, place: Place, onAnswer: (holds: unknown) => void): Outcome {
  const ask = (watcher?: Watcher): unknown => {
    const { parent, root, get } = accessOf({ ...place }, watcher);
    return test(parent, root, get);
  };
  return consult(place, { code: 'when', source: test, value: undefined }, ask, (holds) => {
    onAnswer(holds);
    return undefined;
  });
}

export function whenStep(node: WhenNode, branches: Step[]): Step {
  const { test } = node;
  const changes = mayChange(node);

  if (typeof test !== 'function') {
    const holds = (place: Place): boolean => {
      const around = new Around(place, undefined, true);
      return test.every((condition) => findMatch(condition, around));
    };
    const choose = (place: Place): Outcome => {
      const held = holds(place);
      if (changes && mayHaveReadEarly(place)) return postpone(place, () => choose(place), { isRetry: true });
      const now = { ...place };
      if (changes) place.context.run.relations!.doubts.push({ place: now, stillHolds: () => holds(now) === held });
      return branches[held ? 0 : 1]?.run(place);
    };
    return { run: changes ? (place) => postpone(place, () => choose(place)) : choose };
  }

  const choose = (place: Place): Outcome => {
    let branch: Step | undefined;
    const asked = askPredicate(test, place, (holds) => {
      branch = branches[holds ? 0 : 1];
    });
    // The branch runs after the question, or it would hold the predicate's slot of `concurrency` and share its timeout.
    return after(asked, (verdict) => verdict ?? branch?.run(place));
  };
  if (!changes || !mayCallGet(test)) return { run: choose };
  return { run: (place) => postpone(place, () => choose(place), { early: !test.length }) };
}

export function variantStep({ key, names, choices }: VariantNode, branches: Step[]): Step {
  return {
    run(place) {
      const tag = getOwn(place.value, key);
      const branch = branches[choices.findIndex((values) => values.has(tag))];
      if (branch) return branch.run(place);
      const at = placeBelow(place, [key]);
      if (tag == null || tag === '') return [refuse(at, 'required', [undefined, 'required'])];
      return refuseAsUnlisted(at, names);
    },
  };
}
