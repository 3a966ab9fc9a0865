import { parsePath } from '../rule/path.js';
import { isContainer, type Key } from '../rule/property.js';
import { isThenable } from '../rule/type.js';
import { resolveName } from '../tree/names.js';
import type { UserFunction } from '../tree/node.js';
import { thrown } from '../validator/answer.js';
import type { Values } from '../validator/descriptor.js';
import type { RuleContext } from '../validator/rule-context.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Place } from './place.js';
import { Unready } from './read.js';
import type { Scope } from './scope.js';

/** A user's function, as a walk comes to it. */
export interface Asked {
  readonly rule: UserFunction;
  readonly place: Place;
  /** What it is asked about. */
  readonly value: unknown;
}

/** What one function has said of one value. */
export interface Entry {
  readonly asker: unknown;
  readonly value: unknown;
  state: 'new' | 'waiting' | 'answered' | 'thrown' | 'late';
  /** The answer, the exception, or the `timeout` that it has missed. */
  result: unknown;
  next: Entry | undefined;
}

/** The entries for one value, and those below it. They are kept by place, since each walk makes new scopes. */
export class Answers {
  first: Entry | undefined = undefined;
  private children: Map<Key, Answers> | undefined = undefined;
  /** For a long list, an array costs far less than a map. */
  private items: Answers[] | undefined = undefined;

  at(key: Key): Answers {
    if (typeof key === 'number') return ((this.items ??= [])[key] ??= new Answers());
    const children = (this.children ??= new Map());
    let answers = children.get(key);
    if (!answers) children.set(key, (answers = new Answers()));
    return answers;
  }
}

/** The entries for the values of a scope. */
export function answersOf(scope: Scope): Answers {
  return (scope.answers ??= scope.parent ? answersOf(scope.parent).at(scope.key) : new Answers());
}

const newEntry = (asker: unknown, value: unknown, next: Entry | undefined): Entry => ({
  asker,
  value,
  state: 'new',
  result: undefined,
  next,
});

export function note(entry: Entry, state: Entry['state'], result: unknown): void {
  entry.state = state;
  entry.result = result;
}

function entryFor(asker: unknown, scope: Scope, key: Key, value: unknown): Entry {
  const answers = answersOf(scope).at(key);
  // An object is made anew by each walk, so it is told by its place alone.
  for (let entry = answers.first; entry; entry = entry.next)
    if (entry.asker === asker && (Object.is(entry.value, value) || (isContainer(value) && isContainer(entry.value))))
      return entry;
  return (answers.first = newEntry(asker, value, answers.first));
}

/** A value is come to again when a call is repeated, and in the next branch of a union. */
const mayRecur = ({ call, report }: Scope): boolean => !!call.waiter || !!report.outer || call.hasRetried;

/** `invoke()`, for a function that answers at once, such as a default. It is called once for a value. */
export function askOnce<Result>(asker: unknown, scope: Scope, key: Key, value: unknown, invoke: () => Result): Result {
  const entry = entryFor(asker, scope, key, value);
  if (entry.state === 'new') note(entry, 'answered', invoke());
  return entry.result as Result;
}

/** What `ask` gives for a function that has not answered. It has reported why, or `Hooks.relay` has left the function out. */
export const NO_ANSWER = Symbol('no answer');

/** Asks a user's function about a value, once. The answer is kept under `invoke`, so make that once for a rule. */
export function ask(
  rule: UserFunction,
  place: Place,
  value: unknown,
  invoke: (place: Place, value: unknown) => unknown,
): unknown {
  const { scope, key } = place;
  const entry = mayRecur(scope) ? entryFor(invoke, scope, key, value) : newEntry(invoke, value, undefined);
  if (entry.state === 'new') {
    const { waiter } = scope.call;
    if (waiter) waiter.start(entry, rule, place);
    else refuseToWait(begin(entry, rule, place), place);
  }
  // A refinement may have edited the object that it was given in an earlier walk.
  if (rule.kind === 'refine' && !scope.report.outer) place.output = entry.value;
  return entry.state === 'answered' ? entry.result : conclude(entry, rule, place);
}

/** Calls a function, and notes what it says. Gives its promise, if that has to be waited for. */
export function begin(entry: Entry, rule: UserFunction, place: Place): PromiseLike<unknown> | undefined {
  const { value } = entry;
  const invoke = entry.asker as (place: Place, value: unknown) => unknown;
  const { hooks } = place.scope.call.options;
  try {
    const result = hooks?.relay ? hooks.relay({ rule, place, value }, (at) => invoke(at, value)) : invoke(place, value);
    if (place.wasTooEarly) ignore(result);
    else if (isThenable(result)) return result;
    else if (result !== NO_ANSWER) note(entry, 'answered', result);
  } catch (error) {
    if (place.scope.call.halted) throw error;
    if (!place.wasTooEarly) note(entry, 'thrown', error);
  }
  if (place.wasTooEarly && !place.waitsFor) place.block();
  place.wasTooEarly = false;
}

/** Nobody waits for this promise, so its rejection would be unhandled. */
function ignore(result: unknown): void {
  if (isThenable(result)) result.then(undefined, () => {});
}

function refuseToWait(promise: PromiseLike<unknown> | undefined, place: Place): void {
  if (!promise) return;
  ignore(promise);
  throw new SchemaError(
    `A rule of field "${place.name}" is asynchronous: use parseAsync or safeParseAsync`,
    place.name,
  );
}

function conclude(entry: Entry, { keys }: UserFunction, place: Place): unknown {
  const { state, result } = entry;
  const { call, report } = place.scope;
  if (state === 'waiting') report.wait();
  else if (state === 'late') place.fail('timeout', { params: { timeout: result } }, keys, true);
  else if (state === 'thrown') {
    // An exception is a bug. It leaves `parse`; in `validate`, which a form is waiting on, it fails the field.
    if (!call.plan.validating) throw result;
    const errors = askOnce(entry, place.scope, place.key, undefined, () => thrown(result, call.options));
    place.fail('exception', { errors }, keys, true);
  }
  return NO_ANSWER;
}

export function getterOf(place: Place): RuleContext['get'] {
  return (name) => {
    try {
      return place.read({ pattern: resolveName(place.origin, parsePath(name)) });
    } catch (error) {
      // The function may catch this, and answer without the value.
      place.wasTooEarly ||= error instanceof Unready;
      throw error;
    }
  };
}

/** Up to this depth, a path costs less to build than to put off. */
const SHALLOW = 8;

/** What a user's function is told of the call. */
export function contextOf(place: Place): RuleContext {
  const { signal, meta } = place.scope.call.options;
  const field = place.name;
  const parent = place.watch(place.parent);
  const root = place.watch(place.root as Values, true);
  const get = getterOf(place);
  if (place.scope.depth < SHALLOW) return { field, path: place.path, parent, root, signal, meta, get };
  // prettier-ignore
  return { field, get path() { return place.path; }, parent, root, signal, meta, get };
}
