// What the calls of a form have in common: a say in when the user's functions are asked.
import { NO_ANSWER, type Asked } from '../../engine/ask.js';
import type { CallOptions, Hooks, Plan } from '../../engine/call.js';
import { evaluate, evaluateSoon, type Evaluation, type Soon } from '../../engine/evaluate.js';
import { locate } from '../../engine/locate.js';
import type { Place } from '../../engine/place.js';
import { isContainer, type Key } from '../../rule/property.js';
import { isString, isThenable } from '../../rule/type.js';
import { callOptions, toResult, type AsyncParseOptions } from '../../schema/parse.js';
import type { Schema } from '../../schema/schema.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { UserFunction } from '../../tree/node.js';
import type { Values } from '../../validator/descriptor.js';
import { mayReadOthers } from '../trail.js';

/** A user's function, as a call comes to it. */
export interface Question extends Pick<UserFunction, 'code' | 'source' | 'args'> {
  path: Key[];
  value: unknown;
}

/** Stands before each of the user's functions that a call comes to. `code` says what kind of function it is. */
export type Observer = <Result>(call: { path: Key[]; code: string }, start: () => Result) => Result;

/** What a function has given, or thrown. */
export type Answer = { result: unknown } | { error: unknown };

/** Asks a user's function. `onRead` learns each path of the input that the function reads besides its value. */
export type Inquiry = (answer: (answer: Answer) => void, onRead: (path: Key[]) => void) => void;

/** Speaks to the user's functions on behalf of a call. */
export interface GoBetween {
  /** Whether to leave a function unasked. `decides`: the rules after it cannot do without its answer. */
  holds(question: Question, decides: boolean): boolean;
  ask(question: Question, inquiry: Inquiry, answer: (answer: Answer) => void): void;
}

export interface FormCallOptions extends AsyncParseOptions {
  observe?: Observer;
  goBetween?: GoBetween;
  /** The label of a field's form item, for where `labels` has none. */
  itemLabel?: (path: Key[]) => string | undefined;
}

export type Relay = NonNullable<Hooks['relay']>;

/** A refinement is asked at the field that it is about. */
export const pathOfQuestion = ({ rule, place }: Asked): Key[] => [...place.path, ...(rule.keys ?? [])];

/** In a union, to skip a function is to choose another branch. */
export const isInBranch = ({ scope }: Place): boolean => scope.report.branchDepth > -Infinity;

/** A stand-in for an object, which tells what is read of it. */
function watched<Holder>(holder: Holder, start: Key[], onRead: (path: Key[]) => void): Holder {
  if (!isContainer(holder)) return holder;
  return new Proxy(holder, {
    get(target, key) {
      if (isString(key)) onRead([...start, key]);
      return Reflect.get(target, key);
    },
    ownKeys(target) {
      onRead(start);
      return Reflect.ownKeys(target);
    },
  });
}

/** `place` is the function's own copy, so it can be made to tell what the function reads. */
function watch(place: Place, onRead: (path: Key[]) => void): Place {
  const { read } = place;
  place.watch = (holder, isRoot) => watched(holder, isRoot ? locate(place, []) : place.path.slice(0, -1), onRead);
  place.read = (other) => (onRead(locate(place, other.pattern)), read.call(place, other));
  return place;
}

function unwrapped(answer: Answer): unknown {
  if ('error' in answer) throw answer.error;
  return answer.result;
}

/** The function's result, or a promise of it, by way of a go-between. */
function askThrough(
  goBetween: GoBetween,
  question: Question,
  place: Place,
  invoke: (place: Place) => unknown,
): unknown {
  const inquiry: Inquiry = (reply, onRead) => {
    const [onResult, onError] = [
      (result: unknown): void => reply({ result }),
      (error: unknown): void => reply({ error }),
    ];
    try {
      const result = invoke(watch(place, onRead));
      if (isThenable(result)) result.then(onResult, onError);
      else onResult(result);
    } catch (error) {
      onError(error);
    }
  };
  let known: Answer | undefined;
  let onAnswer = (answer: Answer): void => void (known = answer);
  goBetween.ask(question, inquiry, (answer) => onAnswer(answer));
  return known ? unwrapped(known) : new Promise<Answer>((resolve) => (onAnswer = resolve)).then(unwrapped);
}

/** Asks each function as `options` say. One that the go-between holds counts as not answered, unless `mayHold` is off. */
export function relayOf({ goBetween, observe }: FormCallOptions, mayHold = true): Relay {
  return (asked, invoke) => {
    const { rule, place, value } = asked;
    const question = { code: rule.code, source: rule.source, args: rule.args, value, path: pathOfQuestion(asked) };
    if (mayHold && goBetween?.holds(question, !!rule.changes || rule.kind === 'refine' || isInBranch(place))) {
      place.scope.report.wait();
      return NO_ANSWER;
    }
    const start = (): unknown => (goBetween ? askThrough(goBetween, question, place, invoke) : invoke(place));
    return observe ? observe(question, start) : start();
  };
}

/** The evaluator's options for a call of a form. */
export function inForm(options: FormCallOptions, hooks: Hooks): CallOptions {
  return { ...callOptions(options), hooks: { ...hooks, label: options.itemLabel ?? (() => undefined) } };
}

/** `safeParseAsync`, for a form. Where a function was held, it fails, if with no issue. */
export function parseInForm(schema: Schema, input: unknown, options: FormCallOptions): Soon<ParseResult<Values>> {
  return evaluateSoon(schema._parse(), input, inForm(options, { relay: relayOf(options) }), toResult<Values>);
}

/** Whether the whole input passes, without calling the user's validators: `vouches` says for which fields they have passed. */
export function passesVouched(
  schema: Schema,
  input: unknown,
  vouches: (field: string) => boolean,
  meta: unknown,
): boolean {
  const parser = schema._parse();
  const relay: Relay = (asked, invoke) => {
    const { rule, place } = asked;
    if (rule.kind === 'when') return invoke(place);
    if (!vouches(pathOfQuestion(asked).join('.'))) place.scope.report.wait();
    // A relation may read what a transform makes.
    else if (rule.changes && mayReadOthers(parser.tree)) return withoutWaiting(invoke(place));
    return NO_ANSWER;
  };
  return evaluateNow(parser, input, { meta, hooks: { relay } })?.report.count === 0;
}

/** A function's result, unless it has to be waited for. */
function withoutWaiting(result: unknown): unknown {
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  return NO_ANSWER;
}

/** For what runs while a form renders. The next real check meets the same exception, and reports it. */
export function evaluateNow(plan: Plan, input: unknown, options: CallOptions): Evaluation | undefined {
  try {
    return evaluate(plan, input, options, Infinity);
  } catch {
    return undefined;
  }
}
