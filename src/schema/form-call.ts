import type { Asker, Watcher } from '../engine/asker.js';
import { ancestry, rootDepth } from '../engine/locate.js';
import type { Outcome, Place } from '../engine/model.js';
import { failure, pathOf } from '../engine/place.js';
import { isContainer, type Key } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { nodesAt } from '../tree/container.js';
import { partsOf } from '../tree/parts.js';
import { judgesWhole } from '../tree/trail.js';
import type { Values } from '../validator/descriptor.js';
import { parseRoot, runAsSoonAsPossible, thenSoon, type AsyncParseOptions, type Soon } from './parse.js';
import type { Schema } from './schema.js';
import type { Issue, ParseResult } from './validation-error.js';

// What the calls of a form have in common: a say in when the user's functions are asked.

/** A user's function, as a call comes to it. */
export interface Question extends Asker {
  path: Key[];
}

/** Stands before each of the user's functions that a call comes to. `code` says what kind of function it is. */
export type Observer = <Result>(call: { path: Key[]; code: string }, start: () => Result) => Result;

/** Asks a user's function. `onRead` learns each path of the input that the function reads besides its value. */
export type Inquiry<Answer> = (answer: (answer: Answer) => void, onRead: (path: Key[]) => void) => void;

/** Speaks to the user's functions on behalf of a call. */
export interface GoBetween {
  /** Whether to leave a function unasked. `decides`: the rules after it cannot do without its answer. */
  holds(question: Question, decides: boolean): boolean;
  ask<Answer>(question: Question, inquiry: Inquiry<Answer>, answer: (answer: Answer) => void): void;
}

export interface FormCallOptions extends AsyncParseOptions {
  observe?: Observer;
  goBetween?: GoBetween;
  /** The label of a field's form item, for where `labels` has none. */
  itemLabel?: (path: Key[]) => string | undefined;
}

/** A function that is held fails, so that nothing which waits for it to pass runs. No rule can have this code. */
const HELD = ' held';

/** A stand-in for an object, which tells what is read of it. */
function watched<Holder>(holder: Holder, onRead: (key?: string) => void): Holder {
  if (!isContainer(holder)) return holder;
  return new Proxy(holder, {
    get(target, key) {
      if (isString(key)) onRead(key);
      return Reflect.get(target, key);
    },
    ownKeys(target) {
      onRead();
      return Reflect.ownKeys(target);
    },
  });
}

function watcherAt(place: Place, { path, code }: Question, onRead: (path: Key[]) => void): Watcher {
  const below = (start: Key[]) => (key?: string) => onRead(key === undefined ? start : [...start, key]);
  return {
    // A refinement is asked at the field that it is about, so `path` does not say where its parent is.
    parent: (holder) => watched(holder, code === 'refine' ? () => onRead([]) : below(path.slice(0, -1))),
    root: (root) => watched(root, below(path.slice(0, rootDepth(place)))),
    got: onRead,
  };
}

/** Makes a call a form's. */
export function prepare({ context: { run } }: Place, { meta, goBetween, itemLabel }: FormCallOptions): void {
  run.meta = meta;
  run.itemLabel = itemLabel ?? (() => undefined);
  if (!goBetween) return;
  run.relay = (place, call, asker) => (answer) => {
    const question = { ...asker, path: pathOf(place) };
    goBetween.ask(question, (reply, onRead) => call(reply, watcherAt(place, question, onRead)), answer);
  };
}

/** In a union, to skip a function is to choose another branch. */
export function isInUnion(place: Place): boolean {
  return ancestry(place).some(
    ({ level, key }) => level?.node && partsOf(nodesAt(level.node, `${key}`)).some(judgesWhole),
  );
}

/** Starts a function that the call is about, unless the go-between holds it. */
export function startOrHold(place: Place, start: () => Outcome, asker: Asker, options: FormCallOptions): Outcome {
  const { goBetween, observe } = options;
  const question = { ...asker, path: pathOf(place) };
  if (goBetween) {
    const decides = ['when', 'schema', 'transform', 'refine'].includes(asker.code) || isInUnion(place);
    if (goBetween.holds(question, decides))
      return [{ ...failure(place, HELD, ''), crashed: true, params: { decides } }];
  }
  return observe ? observe(question, start) : start();
}

/** The issues that stand whatever the functions that were held would say. */
export function withoutHeld(issues: Issue[]): Issue[] {
  const end = issues.findIndex(({ code, params }) => code === HELD && params.decides);
  return issues.slice(0, end < 0 ? undefined : end).filter(({ code }) => code !== HELD);
}

/** `safeParseAsync`, for a form. Where a function was held, it fails, if with no issue. */
export function parseInForm(schema: Schema, input: unknown, options: FormCallOptions): Soon<ParseResult<Values>> {
  const { plan, parse } = schema._parse();
  const root = parseRoot(parse, input, options);
  prepare(root, options);
  root.context.run.gate = (place, start, asker) => startOrHold(place, start, asker, options);
  return thenSoon(runAsSoonAsPossible<Values>(plan, root, options), (result) =>
    result.success ? result : { success: false, errors: withoutHeld(result.errors) },
  );
}
