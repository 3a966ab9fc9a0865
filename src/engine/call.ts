import type { InternalValidateMessages, Layers } from '../messages/table.js';
import type { Key } from '../rule/property.js';
import type { ValidateOption } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import type { ScalarTest } from '../validator/shortcut.js';
import type { Answers, Asked } from './ask.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';
import type { Waiter } from './waiter.js';

/** What a call needs of its schema. */
export interface Host {
  messages(): InternalValidateMessages;
  _tables(): Layers;
  /** Its rule is for the input itself, which is then read as a field's value is. */
  _takesAnyValue?: boolean;
  constructor: object;
}

/** A schema's rules, ready to run. */
export interface Plan {
  readonly host: Host;
  readonly options: SchemaOptions;
  readonly root: Runner;
  /** It is for `validate`: inherited keys count, and a user's exception fails its field. */
  readonly validating: boolean;
  readonly maxErrors: number;
  readonly maxDepth: number;
}

/** Judges the value at one key of a scope. It gives the output, and adds any failures to the scope's report. */
export interface Runner {
  run(value: unknown, scope: Scope, key: Key): unknown;
  /** Passes, at little cost, most of the values that it would give back as they are. */
  readonly asItIs?: ScalarTest;
  /** It has no keys, no choice and no function, so it never needs another field in order to give its output. */
  readonly isSelfContained?: boolean;
  /** The scope of the value, if a rule may read one of its keys without the others being run. */
  open?(scope: Scope, key: Key): Scope | undefined;
}

/** The output of a value while a function that decides it has not answered. */
export const PENDING = Symbol('pending');

/** How a caller takes part in a call. Forms do. */
export interface Hooks {
  /** Stands in for each of the user's functions. `invoke` calls the real one. */
  relay?(asked: Asked, invoke: (place: Place) => unknown): unknown;
  /** The keys of a scope to walk, if not all. The others are run only if a rule reads them. */
  only?(scope: Scope): readonly Key[] | undefined;
  /** The label of a field, for where `labels` has none. */
  label?(path: Key[]): string | undefined;
  /** Kept from one walk to the next, so that a default is made once for the same input. */
  answers?: Answers;
  /** A `validator` that takes no callback passes by returning nothing, as it does in Naive UI. */
  nothingPasses?: boolean;
}

export interface CallOptions extends ValidateOption {
  hooks?: Hooks;
  /** The messages go to a stranger, so an accident in a descriptor's function leaves the call, and is not one of them. */
  throwsAccidents?: boolean;
}

/** One walk over an input. */
export class Call {
  /** Some failure was found out of turn, so the failures have to be sorted. */
  isUnordered = false;
  /** A branch has failed, so the next may come to the same values. */
  hasRetried = false;
  /** The places whose rules could not run, since they need a value that is pending. */
  blocked: Place[] | undefined = undefined;
  /** The deepest scope so far, once the stack may run out. */
  deepest: Scope | undefined = undefined;
  /** Set when the input turns out to be too deep, which ends the call. */
  halted: Place | undefined = undefined;
  private memo: Map<unknown, unknown> | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly options: CallOptions,
    /** Set in an asynchronous call, where it lasts from one walk to the next. */
    readonly waiter: Waiter | undefined,
  ) {}

  /** What the walk remembers under `key`. */
  remember<Value extends object>(key: unknown, make: () => Value): Value {
    const memo = (this.memo ??= new Map());
    return memo.get(key) ?? memo.set(key, make()).get(key);
  }

  halt(place: Place): never {
    this.halted ??= place;
    throw new RangeError('The input is nested too deeply');
  }
}
