import type { InternalValidateMessages, Layers } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import type { Container, Key } from '../rule/property.js';
import type { InternalRuleItem, ValidateError, ValidateOption } from '../validator/descriptor.js';
import type { TypeValidator } from '../validator/types.js';

/** A normalised rule. Every way of writing rules becomes steps. */
export interface Step {
  /** `turn` differs from the place only for a descriptor that comes before a `transform`. */
  run(place: Place, turn?: Turn): Outcome;
  shortcut?: Shortcut;
  /** Takes the step's turn at changing the value, before any field of the level is checked. */
  transform?: (value: unknown) => [value: unknown, step: Step];
  /**
   * The nested rules that this step walks on the same value. With `possible`, also those of its branches: of all of
   * them, or of the one that holds the given level.
   */
  levels?(possible?: Level | true): Level[];
  /** The value as this step's modifiers leave it, for a rule that reads it from another field. */
  prepare?(value: unknown, reading?: Reading): unknown;
  /** Whether it is known to read no other field. */
  standsAlone?(): boolean;
  /** The key that this step's `confirmed` rule reads, given its own. That key needs no rule. */
  confirms?(key: string): string;
}

/** Tells at little cost that a step would pass a value and leave it as it is. `false` says nothing. */
export interface Shortcut {
  passes(value: unknown): boolean;
}

/** The rules for the keys of one object or array. */
export interface Level {
  keys: string[];
  /** The steps of each of `keys`. */
  fields: Step[][];
  /** The steps of every other key. */
  rest?: Step[];
  transforms: boolean;
  /** The whole level, where the option `keys` picked a part of it. */
  whole?: Level;
  /** `paths`: it is below a field, and runs after that field's own rules. `schema`: names of fields start here. */
  kind?: 'paths' | 'schema';
}

/** Turns the rules that users write into steps. `name` is the field's path, for a `SchemaError`. */
export interface Planner {
  steps(rule: unknown, name: string, nested: boolean): Step[];
  descriptor(rule: InternalRuleItem, name: string, nested: boolean): Step;
  /** The validator for a descriptor's type, where an option changes it. */
  type?(type: string, rule: InternalRuleItem, name: string): TypeValidator | undefined;
}

/** One value under validation. The walk moves one place over a level's keys, until a check there has to wait. */
export interface Place {
  context: Context;
  parent: Place | undefined;
  /** The place that last walked this one's keys, unless a check there is still waiting. */
  below: Place | undefined;
  /** The rules of the level that this value is in. */
  level: Level | undefined;
  depth: number;
  holder: Container;
  key: Key;
  own: boolean;
  /** What the checks see. */
  value: unknown;
  /** What the result holds. */
  output: unknown;
}

/** The place of a field that a rule reads. */
export interface Reading extends Place {
  /** Its nested rules. A step with branches adds those of the branch that the value takes. */
  levels: Level[];
}

/** A value and its holder, as one step sees them. */
export type Turn = Pick<Place, 'value' | 'holder' | 'own'>;

export interface Failure {
  /** As `validate` reports it. */
  error: ValidateError;
  code: string;
  path: Key[];
  params?: Record<string, unknown>;
  /** The check threw, which proves nothing about the value. */
  crashed?: boolean;
}

export type Verdict = Failure[] | undefined;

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
  explain(fault: Fault, place: Place, field: string, allowed?: unknown[]): Failure;
  /** Has the last word on the failures of a user's validator whose rule has no `message`. */
  reword?(failure: Failure, place: Place): void;
  /** Puts the option `timeout` on a user's function that has not answered yet. */
  limitWait?(asked: Pending, place: Place): Pending;
}

/** What the whole of one call shares. */
export interface Run {
  over: boolean;
  /** Ends the call with an exception that arose after it went asynchronous. */
  crash?(error: unknown): void;
  /** Stands before every user's function that may answer late. */
  gate?(place: Place, start: () => Outcome, code: string): Outcome;
  signal?: AbortSignal;
  /** The call's own `timeout`, which comes before a schema's. */
  timeout?: number;
  /** The output is read even if the call fails, so it is built to the end. */
  salvages?: boolean;
  /** What lets go of timers and listeners when the call ends. */
  cleanups?: Set<() => void>;
  /** The one failure of a call whose input was too deep. */
  halted?: Failure[];
  /** What rules remember during the call. */
  memo?: Map<unknown, unknown>;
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
}
