import { copyData, onlyGiven } from '../rule/copy.js';
import { isContainer } from '../rule/property.js';
import type { CustomNode, Node, PipeNode, RefineNode, StandardNode, TransformNode } from '../tree/node.js';
import { problemsIn, type Problem } from '../tree/problems.js';
import { mayChange } from '../tree/traits.js';
import type { StandardIssue, StandardResult } from '../validator/standard-schema.js';
import { withMessage } from './answer.js';
import type { Watcher } from './asker.js';
import { consult } from './consult.js';
import { defer, hasFailed, judgeAll, judged } from './defer.js';
import type { Failure, Outcome, Place, Step, Verdict } from './model.js';
import { failure, placeBelow } from './place.js';
import { after, schedule } from './schedule.js';
import { Around, contextOf } from './surroundings.js';
import { decided, postpone } from './tasks.js';
import { replaceByUser } from './transformed.js';
import { refuse, withOwnMessage } from './wording.js';

// The steps that call a user's function, other than a descriptor's.

export function customStep({ name, message, ask, complaint, definition = ask, args }: CustomNode): Step {
  const judge = (answer: unknown, place: Place): Outcome => {
    const found = complaint(answer);
    return found && withOwnMessage(message, refuse(place, found.code, found.fault, found), place);
  };
  return {
    run: (place) =>
      consult(
        place,
        { code: name, source: definition, args, value: place.value },
        (watcher) => ask(place.value, contextOf(place, watcher), new Around(place)),
        (answer) => judge(answer, place),
      ),
  };
}

export function refineStep({ check, keys, message }: RefineNode): Step {
  return {
    run(place) {
      // Asked at its field, so that a timeout or an exception is reported there too.
      const target = placeBelow(place, keys);
      const report = (problem: Problem): Failure[] => {
        const at = placeBelow(target, problem.keys);
        const found = refuse(at, 'refine', ['rules', 'invalid']);
        // A returned message may quote the value, so it is no template.
        return problem.message ? withMessage(problem.message, found, at) : withOwnMessage(message, found, at);
      };
      const judge = (answer: unknown): Outcome => {
        const failures = problemsIn(answer).flatMap(report);
        return failures.length ? failures : undefined;
      };
      const asker = { code: 'refine', source: check, value: place.output };
      return consult(target, asker, (watcher) => check(place.output, contextOf({ ...place }, watcher)), judge);
    },
  };
}

export function transformStep({ change }: TransformNode): Step {
  return {
    run(place) {
      const ask = (watcher?: Watcher): unknown =>
        change(copyData(place.output), contextOf({ ...place }, watcher, true));
      return consult(place, { code: 'transform', source: change, value: place.output }, ask, (value) => {
        replaceByUser(place, value);
        return undefined;
      });
    },
  };
}

/** How many parameters an effect's function names. With one, it has no context and so reads no other field. */
export const arityOf = (node: Node): number =>
  node.kind === 'refine' ? node.check.length : node.kind === 'transform' ? node.change.length : 1;

export function pipeStep(node: PipeNode, first: Step, effects: Step[]): Step {
  const runEffects = (place: Place): Outcome => {
    const { mode, options } = place.context;
    if (node.chained && place.output == null) return;
    const policy = { serial: true, ordered: true, limit: node.chained || options.first ? 1 : mode.limit };
    return schedule(undefined, 0, effects.length, (index) => judged(effects[index].run(place), place.context), policy);
  };

  if (!node.effects.some(mayChange)) {
    const putOff = (verdict: Verdict, place: Place): Outcome => {
      if (hasFailed(verdict)) return verdict;
      const now = { ...place };
      return defer(place, () => after(judgeAll(verdict, now.context), (final) => final ?? runEffects(now)), true);
    };
    return { run: (place) => after(first.run(place), (verdict) => putOff(verdict, place)) };
  }

  const arities = node.effects.map(arityOf);
  const how = { onlyTransforms: true, early: arities.every((arity) => arity < 2) };
  const change = arities.every((arity) => arity === 1)
    ? runEffects
    : (place: Place): Outcome => postpone(place, () => runEffects(place), how);
  return {
    run: (place) =>
      after(first.run(place), (found) =>
        hasFailed(found)
          ? found
          : after(decided(found, place, { onlyTransforms: true }), (verdict) => verdict ?? change(place)),
      ),
  };
}

export function standardStep({ schema, reword, patch }: StandardNode): Step {
  const toFailure = (issue: StandardIssue, place: Place): Failure => {
    const keys = [...(issue.path ?? [])].map((it) => (isContainer(it) ? it.key : it));
    const below = placeBelow(
      place,
      keys.map((key) => (typeof key === 'number' ? key : String(key))),
    );
    const found = failure(below, 'schema', issue.message);
    place.context.mode.reword?.(found, below);
    found.error.message = (reword?.(issue, found.path) as string | undefined) ?? found.error.message;
    return found;
  };
  const judge = (result: StandardResult, place: Place): Outcome => {
    if (result.issues) {
      // Some libraries' lists of issues are not plain arrays, and a failure with none is still a failure.
      const issues = result.issues.length ? [...result.issues] : [{ message: 'Invalid input' }];
      return issues.map((issue) => toFailure(issue, place));
    }
    replaceByUser(place, patch ? onlyGiven(result.value, place.value) : result.value);
  };
  return {
    run: (place) =>
      consult(
        place,
        { code: 'schema', source: schema, value: place.value },
        () => schema['~standard'].validate(place.value),
        (result) => judge(result, place),
      ),
  };
}
