// The descriptor walk: async-validator's `validate`, to the letter. It is all that `rulewright/lite` has.
import type { InternalValidateMessages, Layers } from '../../messages/table.js';
import type { Container, Key } from '../../rule/property.js';
import type { InternalRuleItem, ValidateError, ValidateOption } from '../descriptor.js';
import type { ScalarTest } from '../shortcut.js';

/** A descriptor that is ready to run. It leaves its result in `place.output`. */
export interface Step {
  /** `view` differs from the place only for a descriptor that comes before a `transform`. */
  run(place: Place, view?: View): Outcome;
  shortcut?: ScalarTest;
  /** The descriptor's `transform`, which runs before any field of the level is checked. */
  transform?: (value: unknown) => [value: unknown, step: Step];
}

/** The steps for the keys of one object or array. */
export interface Level {
  keys: string[];
  /** The steps of each of `keys`. */
  fields: Step[][];
  /** The steps of every other key. */
  rest: Step[] | undefined;
  transforms: boolean;
}

/** Makes the steps of descriptors. `name` is the field's path, for a `SchemaError`. */
export interface StepPlanner {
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
}

/** The place of a call's source. */
export type Root = Place;

/** A value and its holder, as one step sees them. */
export type View = Pick<Place, 'value' | 'holder' | 'own'>;

export type Verdict = ValidateError[] | undefined;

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

/** What the whole of one call shares. */
export interface Run {
  host: Host;
  over: boolean;
  /** Ends the call with an exception that arose after it went asynchronous. */
  crash?(error: unknown): void;
}

/** The settings in force in one part of the walk. */
export interface Context {
  run: Run;
  options: ValidateOption;
  /** `options` with the merged messages, made when first needed. */
  resolved: (ValidateOption & { messages: InternalValidateMessages }) | undefined;
  /** A descriptor's `fullField`, which stands for the first `depth` keys in the names of the fields below it. */
  alias: { name: string; depth: number } | undefined;
}
