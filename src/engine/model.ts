import type { InternalValidateMessages, Layers } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import type { Pattern } from '../rule/path.js';
import type { Container, Key } from '../rule/property.js';
import type { ContainerNode } from '../tree/node.js';
import type { Constraints } from '../validator/check.js';
import type { InternalRuleItem, ValidateError, ValidateOption } from '../validator/descriptor.js';
import type { TypeSource } from '../validator/read-descriptor.js';
import type { Asker, Asking } from './asker.js';

/** A rule that is ready to run. It leaves its result in `place.output`. */
export interface Step {
  /** `view` differs from the place only for a descriptor that comes before a `transform`. */
  run(place: Place, view?: View): Outcome;
  shortcut?: Shortcut;
  /** A descriptor's `transform`, which runs before any field of the level is checked. */
  transform?: (value: unknown, place?: Place) => [value: unknown, step: Step];
}

/** Tells at little cost that a step would pass a value and leave it as it is. `false` says nothing. */
export interface Shortcut {
  passes(value: unknown): boolean;
}

/** The steps for the keys of one object or array. */
export interface Level {
  keys: string[];
  /** The steps of each of `keys`. */
  fields: Step[][];
  /** The steps of every other key. */
  rest: Step[] | undefined;
  transforms: boolean;
  /** The rules that it was made from. Plain descriptors under `validate` have no tree. */
  node: ContainerNode | undefined;
  /** Hands each key what other rules for the same object have made of it. */
  buildOn?: (earlier: Container, place: Place) => void;
}

/** Makes the steps of descriptors. `name` is the field's path, for a `SchemaError`. */
export interface Planner extends TypeSource {
  descriptor(rule: InternalRuleItem, name: string, nested: boolean): Step;
  /** The level for a descriptor's `fields` and `defaultField`. */
  below(rule: InternalRuleItem, name: string): Level;
}

/** One value under validation. The walk moves one place over a level's keys, for as long as they pass at once. */
export interface Place {
  context: Context;
  parent: Place | undefined;
  /** The place that last walked this one's keys, if it is free to be used again. */
  below: Place | undefined;
  /** The level that this value is in. */
  level: Level | undefined;
  depth: number;
  holder: Container;
  key: Key;
  own: boolean;
  /** What the checks see. */
  value: unknown;
  /** What the result holds. */
  output: unknown;
  /** In a call with relations, the walk over this value's keys. */
  frame: Frame | undefined;
}

/** A value and its holder, as one step sees them. */
export type View = Pick<Place, 'value' | 'holder' | 'own'>;

export interface Failure {
  /** As `validate` reports it. */
  error: ValidateError;
  code: string;
  path: Key[];
  params?: Record<string, unknown>;
  /** The check threw, which proves nothing about the value. */
  crashed?: boolean;
  /** It is about a type that another rule asks for, and is dropped if that rule says so too. */
  borrowed?: boolean;
  undecided?: undefined;
}

/** A judgement that is put off until the output is finished. It stands among the failures, which keeps their order. */
export interface Deferred {
  judge(): Outcome;
  /** It may look at other fields. */
  readsOthers: boolean;
  /** False where it is known to fail, and only the issues are still open. */
  undecided: boolean;
}

export type Finding = Failure | Deferred;

export type Verdict = Finding[] | undefined;

/** A verdict to come. Unlike a promise it is delivered at once, which keeps async-validator's order of errors. */
export interface Pending {
  listener: ((verdict: Verdict) => void) | undefined;
}

/** `undefined` for a value that passes, so that success allocates nothing. */
export type Outcome = Verdict | Pending;

/** What a call needs of its schema. */
export interface Host {
  messages(): InternalValidateMessages;
  _tables(): Layers;
  /** Its rule is for the input itself, which is then read as a field's value is. */
  _takesAnyValue?: boolean;
  constructor: object;
}

/** How one kind of call on one schema behaves. */
export interface Mode {
  /** `parse` and its kin: own keys only, and failures in the order of the rules. */
  parsing: boolean;
  /** The output starts empty, so unchanged values are written to it too. */
  strips: boolean;
  /** Nobody reads the output. */
  discards: boolean;
  /** A level stops once it has so many failures. */
  limit: number;
  host: Host;
  walk(level: Level, place: Place): Outcome;
  /** The failure for a descriptor's broken constraint. */
  explain(fault: Fault, place: Place, field: string, rule: Constraints): Failure;
  /** Has the last word on the failures of a user's validator whose rule has no `message`. */
  reword?(failure: Failure, place: Place): void;
  /** Calls a user's function, under whatever limits the call has. */
  ask<Answer>(place: Place, call: Asking<Answer>, judge: (answer: Answer) => Outcome, asker: Asker): Outcome;
}

/** What the whole of one call shares. */
export interface Run {
  over: boolean;
  /** So many findings do not count towards a limit on failures, since they may yet pass. */
  slack: number;
  /** Ends the call with an exception that arose after it went asynchronous. */
  crash?(error: unknown): void;
  /** Stands before every user's function that may answer late. */
  gate?(place: Place, start: () => Outcome, asker: Asker): Outcome;
  /** Stands in for such a function, once the gate has let it start. A form remembers answers this way. */
  relay?<Answer>(place: Place, call: Asking<Answer>, asker: Asker): Asking<Answer>;
  /** Stands in for a user's function that always answers at once, such as a default. See `recalled`. */
  recall?<Result>(place: Place, question: Pick<Asker, 'source' | 'value'>, call: () => Result): Result;
  signal?: AbortSignal;
  /** The call's `meta`. */
  meta?: unknown;
  /** Set in a form: the label of a field's form item, for where `labels` has none. */
  itemLabel?(path: Key[]): string | undefined;
  /** The call's own `timeout`, which comes before a schema's. */
  timeout?: number;
  /** The output is read even where a value fails, so it is built to the end. */
  keepsOutput?: boolean;
  /** Above this depth nobody reads the output, so the check of one row need not go over the others to shape it. */
  outputFrom?: number;
  /** Set in a call that has a second phase. */
  relations?: Relations;
  /** What lets go of timers and listeners when the call ends. */
  cleanups?: Set<() => void>;
  /** The one failure of a call whose input was too deep. */
  halted?: Failure[];
  /** What rules remember during the call. */
  memo?: Map<unknown, unknown>;
}

/** What a call keeps so that its rules can read other fields. */
export interface Relations {
  /** The walk that made each object or array of the output. */
  frames: Map<unknown, Frame>;
  /** The steps that wait for other fields. Those of the first queue are not likely to read any. */
  queues: [Task[], Task[]];
  /** The tasks on the stack, each of which has asked for the output of the next. */
  running: Task[];
  /** The first phase is over. */
  isWalked: boolean;
  /** How many of the user's functions have not answered yet. */
  asking: number;
  /** What was read before the output was finished, and has to be the same once it is. */
  doubts: { place: Place; stillHolds(): boolean }[];
  /** Asked before `path` is read. Where the call does not walk it, this gives the root frame of a walk that does. */
  elsewhere?(path: Pattern, sharedDepth: number, reader: Place): Frame | undefined;
}

/** One walk over the keys of an object or an array. */
export interface Frame {
  /** The parent of the walk's places. No later rule changes it. */
  place: Place;
  level: Level;
  isOpen: boolean;
  /** The walks that other rules made over the same value, before this one and after it. */
  previous: Frame | undefined;
  next: Frame | undefined;
  /** By key, the tasks at or below it that are not done. */
  tasks: Map<string, Set<Task>> | undefined;
  /** By rule and path, how often each value occurs in the rows below. */
  counts: Map<object, Map<string, Map<unknown, number>>> | undefined;
}

/** A step that both reads other fields and changes its own value, so that it has to run after them. */
export interface Task {
  place: Place;
  /** Gone once it has been called. */
  start: (() => void) | undefined;
  /** The output before the step. */
  before: unknown;
  /** All that is left to change is a user's transform. */
  onlyTransforms: boolean;
  /** It has come too early once, and does not start again until the user's functions have answered. */
  isRetry: boolean;
  /** The tasks that it waits for and that wait for it. They read each other's `before`. */
  cycle: Task[] | undefined;
}

/** The settings in force in one part of the walk. */
export interface Context {
  run: Run;
  mode: Mode;
  options: ValidateOption;
  /** `options` with the merged messages, made when first needed. */
  resolved: (ValidateOption & { messages: InternalValidateMessages }) | undefined;
  /** A descriptor's `fullField`, which stands for the first `depth` keys in the names of the fields below it. */
  alias: { name: string; depth: number } | undefined;
  /** Within a schema that is itself a rule: where it stands in the schema around it. */
  outer?: Place;
  trial?: Trial;
}

/** One run of a branch that may leave traces for other rules. See trial.ts. */
export interface Trial {
  outer: Trial | undefined;
  /** The branch has failed, or stands in a `not`, so it says nothing of what the value is. */
  isDropped: boolean;
}
