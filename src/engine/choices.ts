// The choices that pick their branch by looking at the input.
import { findMatch, type Condition } from '../rule/named/condition.js';
import { valuesOf } from '../rule/named/definition.js';
import { getOwn } from '../rule/property.js';
import { isObject, isThenable } from '../rule/type.js';
import type { Kinds, Node, Origin, Predicate, UserFunction } from '../tree/node.js';
import type { Values } from '../validator/descriptor.js';
import { ask, getterOf, NO_ANSWER } from './ask.js';
import { PENDING } from './call.js';
import { Place } from './place.js';
import type { Choosing } from './planner.js';
import { judgeIfReady } from './read.js';
import { attemptOnce, refuseAsUnlisted } from './union.js';

const UNSENT = Symbol('unsent');

/** What a predicate says of a patch. One that was written for the whole record may stumble over what is missing. */
function askAboutPatch(test: Predicate, place: Place): unknown {
  let hasReadSent = false;
  const noted = (value: unknown): unknown => ((hasReadSent ||= value !== undefined), value);
  const watched = (holder: unknown): Values => new Proxy(Object(holder), { get: (it, key) => noted(it[key]) });
  const counted = (answer: unknown): unknown => (hasReadSent ? answer : UNSENT);
  const unlessMissing = (error: unknown): unknown => {
    if (error instanceof TypeError) return UNSENT;
    throw error;
  };
  try {
    const get = getterOf(place);
    const answer = test(watched(place.parent), watched(place.root), (name) => noted(get(name)));
    return isThenable(answer) ? answer.then(counted, unlessMissing) : counted(answer);
  } catch (error) {
    return unlessMissing(error);
  }
}

/** The first branch where a predicate or all conditions hold, and the second, if there is one, elsewhere. */
export function whenChoice(
  test: Predicate | readonly Condition[],
  branches: Node[],
  origin: Origin,
): Kinds['when'] & Choosing {
  const about: UserFunction = { kind: 'when', code: 'when', source: test, changes: true };
  const invoke = (place: Place): unknown =>
    (test as Predicate)(place.watch(place.parent), place.watch(place.root as Values, true), getterOf(place));
  const conditions = { judge: (place: Place) => (test as Condition[]).every((it) => findMatch(it, place)) };
  // For a field that a patch leaves out, the test counts only if it reads a field that was sent. Otherwise it gives UNSENT.
  const invokeInPatch = (place: Place): unknown => askAboutPatch(test as Predicate, place);
  const conditionsInPatch = {
    judge: (place: Place) =>
      (test as Condition[]).some(({ other }) => place.read(other) !== undefined) ? conditions.judge(place) : UNSENT,
  };
  return {
    kind: 'when',
    test,
    origin,
    branches: () => branches,
    choose(value, scope, key, chooser) {
      const place = new Place(scope, key, value, origin);
      place.ownValue = () => {
        scope.call.hasRetried = true;
        return attemptOnce(chooser.beside(), value, scope, key, chooser.node).output;
      };
      const { count, waits } = scope.report;
      const isLeftOut = value === undefined && this.skipsAbsent === 'patch';
      const answer =
        typeof test === 'function'
          ? ask(about, place, undefined, isLeftOut ? invokeInPatch : invoke)
          : judgeIfReady(isLeftOut ? conditionsInPatch : conditions, place);
      if (scope.report.count > count) return scope.report.waits > waits ? PENDING : value;
      return (answer === NO_ANSWER || answer === UNSENT ? chooser.beside() : chooser.outcome(answer ? 0 : 1)).run(
        value,
        scope,
        key,
      );
    },
  };
}

/** The branch that the value of the key `tag` names. */
export function variantChoice(tag: string, names: string[], branches: Node[]): Kinds['variant'] & Choosing {
  const tags = names.map((name) => valuesOf([name]));
  const indices = new Map(tags.flatMap((values, index) => [...values].map((it) => [it, index] as const)).reverse());
  return {
    kind: 'variant',
    key: tag,
    tags,
    branches: () => branches,
    choose(value, scope, key, chooser) {
      if (!isObject(value)) return chooser.beside().run(value, scope, key);
      const given = getOwn(value, tag);
      const index = indices.get(given);
      if (index !== undefined) return chooser.outcome(index).run(value, scope, key);
      const place = new Place(scope, key, value);
      if (given == null || given === '') place.fail('required', { fault: [undefined, 'required'] }, [tag]);
      else refuseAsUnlisted(place, names, [tag]);
      return value;
    },
  };
}
