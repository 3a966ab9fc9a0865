// Choices that try their branches. Only the entries that have such a choice import this file.
import { format } from '../messages/format.js';
import { listing } from '../rule/named/comparison.js';
import { modify } from '../rule/named/modifier.js';
import { typeTests } from '../rule/named/type.js';
import { getOwn, hasOwn, isContainer, type Key } from '../rule/property.js';
import { isObject } from '../rule/type.js';
import { nowhere, type BoundCheck } from '../tree/bind.js';
import { isRequired, isType } from '../tree/calls.js';
import { literalsAmong } from '../tree/literals.js';
import { merge } from '../tree/merge.js';
import { memoized, newNode, stepsOf, type Choice, type Node } from '../tree/node.js';
import { partsOf } from '../tree/parts.js';
import { answersOf, type Answers } from './ask.js';
import { PENDING, type Runner } from './call.js';
import { Field } from './field.js';
import { Place } from './place.js';
import type { Chooser, Choosing, Running } from './planner.js';
import { publish } from './read.js';
import type { Failure, Report } from './report.js';
import type { Scope } from './scope.js';
import type { Walker } from './walker.js';

export type Attempt = ReturnType<Scope['attempt']>;

/** Whether failures only say that checks never finished. */
export const isInconclusive = ({ failures }: Report): boolean => failures.every((it) => it.isInconclusive);

/** How far a value is from passing a branch. A wrong type counts most, then a wrong tag, then any other failure. */
function distance(report: Report, scope: Scope): number {
  // Such a branch might have passed, and a `not` around the union has to learn that.
  if (isInconclusive(report)) return 0;
  const weigh = ({ code, place, keys = [] }: Failure): number => {
    const levels = place.scope.depth - scope.depth + keys.length;
    if (!levels && (hasOwn(typeTests, code) || ['required', 'bigint', 'set', 'map'].includes(code))) return 1e6;
    return code === 'in' && levels <= 1 ? 1e3 : 1;
  };
  return report.failures.reduce((sum, failure) => sum + weigh(failure), 0);
}

/** Of two branches that have failed, the one that came nearer. */
export function nearer(nearest: Attempt | undefined, attempt: Attempt, scope: Scope): Attempt {
  return !nearest || distance(attempt.report, scope) < distance(nearest.report, scope) ? attempt : nearest;
}

const isLiteral = ({ call }: BoundCheck): boolean => call.name === 'in';

/** Whether a value is sure to fail the type of a field, or the values that it lists. */
function isUnlike({ bound }: Field, given: unknown): boolean {
  const value = modify(bound.modifiers, given);
  if (value == null || value === '' || bound.native) return false;
  if (bound.typeCheck && !bound.typeCheck.test(value, nowhere)) return true;
  return !isContainer(value) && bound.checks.some((check) => isLiteral(check) && !check.test(value, nowhere));
}

/** The keys of an object whose rules list their values. Such a key usually tells the branches of a union apart. */
const tagsOf = memoized(({ names, runners }: Walker) =>
  runners.flatMap((field, index) =>
    field instanceof Field && field.bound.checks.some(isLiteral) ? { key: names[index], field } : [],
  ),
);

/** Whether a branch is worth trying, going by the value's type and its literal keys. */
export function mayPass(runner: Runner, value: unknown): boolean {
  if (!(runner instanceof Field)) return true;
  if (isUnlike(runner, value)) return false;
  if (!runner.contents || !isObject(value)) return true;
  return !tagsOf(runner.contents.walker()).some(({ key, field }) => isUnlike(field, getOwn(value, key)));
}

/** The failure of `in`, for a choice that has no branch for the value. */
export function refuseAsUnlisted(place: Place, values: readonly unknown[], keys?: Key[]): void {
  const visible = values.map((it) => (it === '' || typeof it === 'object' ? format('%j', [it]) : it));
  place.fail('in', { ...listing('in', visible), params: { values } }, keys);
}

/** The values of a union of literals, unless a branch has a message of its own. */
const listedBy = memoized((branches: readonly Node[]): [readonly unknown[]] | [] => {
  const hasMessage = (node: Node): boolean =>
    [...node.calls, ...stepsOf(node, 'descriptor').map((it) => it.constraints)].some(({ message }) => message != null);
  const values = branches.length > 1 && !branches.flatMap(partsOf).some(hasMessage) && literalsAmong(branches);
  return values ? [values] : [];
});

/** Reports the branch that came nearest. A union of literals fails as one list of them all. */
export function reportNearest({ report }: Attempt, value: unknown, scope: Scope, key: Key, choice: Choice): void {
  const isUnlisted = ({ code, place, keys }: Failure): boolean =>
    place.scope === scope && !keys && (code === 'in' || hasOwn(typeTests, code));
  const [values] = report.failures.every(isUnlisted) ? listedBy(choice.branches()) : [];
  if (values) refuseAsUnlisted(new Place(scope, key, value), values);
  else scope.adopt(report);
}

const newAttempts = (): Map<Answers, Attempt> => new Map();

/**
 * Tries a branch on a value. Each branch of a union may come to the same child, which in recursive data would double
 * the work at every level. So once a value has been tried twice, the attempts within others are kept.
 */
export function attemptOnce(runner: Runner, value: unknown, scope: Scope, key: Key, beside?: Node): Attempt {
  if (!scope.call.hasRetried || !scope.report.outer || !isContainer(value))
    return scope.attempt(runner, value, key, beside);
  const known = scope.call.remember(runner, newAttempts);
  const at = answersOf(scope).at(key);
  return known.get(at) ?? known.set(at, scope.attempt(runner, value, key, beside)).get(at)!;
}

/** Takes the first of a choice's branches that passes. `runnerOf` gives the runner of one. */
export function takeFirst(
  value: unknown,
  scope: Scope,
  key: Key,
  chooser: Chooser,
  runnerOf: (chooser: Chooser, index: number) => Runner,
): unknown {
  const { length } = chooser.choice.branches();
  let nearest: Attempt | undefined;
  // The branches that are sure to fail are run only if there is no other to report.
  for (let round = 0; round < 2 && !nearest; round++) {
    for (let index = 0; index < length; index++) {
      const runner = runnerOf(chooser, index);
      if (runner.asItIs?.passes(value)) return value;
      if (!round && !mayPass(runner, value)) continue;
      const attempt = attemptOnce(runner, value, scope, key, chooser.node);
      const { failures, waits } = attempt.report;
      if (!failures.length || waits) {
        // Until its functions have answered, it is not known whether the branch is taken.
        if (waits) scope.report.wait();
        else scope.adopt(attempt.report);
        return waits ? PENDING : attempt.output;
      }
      scope.call.hasRetried = true;
      nearest = nearer(nearest, attempt, scope);
    }
  }
  reportNearest(nearest!, value, scope, key, chooser.choice);
  return value;
}

export const outcomeOf = (chooser: Chooser, index: number): Runner => chooser.outcome(index);

/** A union that is `required` is so even where a branch has a default. */
const chooseFirst: Choosing['choose'] = (value, scope, key, chooser) =>
  value === undefined && isRequired(chooser.node)
    ? chooser.beside().run(value, scope, key)
    : takeFirst(value, scope, key, chooser, outcomeOf);

/** Passes with the first branch that does; otherwise fails as the branch that came nearest. */
export function unionOf(branches: readonly Node[]): Node {
  if (branches.length === 1) return branches[0];
  // With no key required, the first branch would take every object of a patch, and strip the others' keys.
  const choice: Choosing = { kind: 'anyOf', branches: () => branches, staysWhole: true, choose: chooseFirst };
  return newNode({ steps: [choice] });
}

/** The rule of a `not` goes by the field's type, as any other beside it does. */
export function typedBy({ calls }: Node, rule: Node): Node {
  const type = calls.find(isType);
  return type && !partsOf(rule).some((it) => it.calls.some(isType) || it.keys)
    ? merge(newNode({ calls: [type] }), rule)
    : rule;
}

/** Passes a value that `rule` refuses. Unless it is `exact`, `''` passes too, as it does any check. */
export function notStep(rule: Node, message?: unknown): Running {
  const typed = memoized((field: Node) => typedBy(field, rule));
  return {
    kind: 'not',
    inner: [rule],
    run(place, planner) {
      const { scope, key, value, field } = place;
      if (value === undefined || (value === '' && !this.exact)) return;
      publish(place);
      scope.call.hasRetried = true;
      const runner = planner.plan(this.exact || value === null ? rule : typed(field!.node));
      const { report } = attemptOnce(runner, place.whole, scope, key);
      if (report.waits) scope.report.wait();
      else if (!report.count) place.fail('not', { fault: ['rules', 'invalid'], message });
      else if (isInconclusive(report)) scope.adopt(report);
    },
  };
}

/** Checks a value's key with `rule`, in place of the value. */
export function keyStep(rule: Node): Running {
  return {
    kind: 'key',
    isEarly: true,
    inner: [rule],
    triesParts: true,
    run({ scope, key, value }, planner) {
      const { output, report } = scope.attempt(planner.plan(rule), `${key}`, key);
      scope.adopt(report);
      // A descriptor has taken the key `''` for absent.
      if (output === undefined && !report.count) new Place(scope, key, value).failAs('invalid');
      return value;
    },
  };
}
