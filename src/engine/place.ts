import { Refusal } from '../rule/coerce.js';
import { fingerprint, printWhole } from '../rule/fingerprint.js';
import type { Reference, Surroundings } from '../rule/named/definition.js';
import { modify, type Modifier } from '../rule/named/modifier.js';
import { getOwn, isContainer, isPlainObject, type Container, type Key } from '../rule/property.js';
import { isString } from '../rule/type.js';
import type { BoundCheck } from '../tree/bind.js';
import { memoized, type Origin } from '../tree/node.js';
import type { Field } from './field.js';
import { rootScope } from './locate.js';
import { outputAt, readField } from './read.js';
import { isRepeated } from './rows.js';
import type { Scope } from './scope.js';
import type { Reason } from './wording.js';

/** Shorter text costs less to go over again than to look up. */
const LONG_TEXT = 200;

/** The values that may count as absent, though they were given. */
export type Cleared = '' | null;

/** One value that is being judged: where it stands, and what its rules may ask about the call. */
export class Place implements Surroundings {
  /** `value`, after the rules of its keys. */
  output: unknown;
  /** What it was given as, if the field has made that absent. */
  cleared: Cleared | undefined = undefined;
  haveKeysPassed = true;
  /** A presence or type rule has failed. */
  isSilenced = false;
  /** No rule will change `output` any more, so other fields may read it while its functions run. */
  isFinal = false;
  /** Its running function has asked for a value that is not ready. Whatever it answers, it has to be asked again. */
  wasTooEarly = false;
  /** For a choice that reads its own field: what the rules beside it make of the value. */
  ownValue: (() => unknown) | undefined = undefined;
  /** The scope that has to be walked before the running function can have what it has asked for. */
  waitsFor: Scope | undefined = undefined;
  /** The scope in which its keys were walked, once that may no longer be the latest. */
  private walked: Scope | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly key: Key,
    /** The value after its modifiers. */
    public value: unknown,
    /** That of the rule which is running. */
    public origin?: Origin,
    readonly field?: Field,
  ) {
    this.output = value;
  }

  get name(): string {
    return this.scope.nameOf(this.key);
  }

  get path(): Key[] {
    return this.scope.pathTo(this.key);
  }

  /** The object or the list that holds the value, as it was given. */
  get parent(): Container {
    return this.scope.input;
  }

  /** The input of the schema that the running rule is in. */
  get root(): unknown {
    return rootScope(this)?.input ?? this.value;
  }

  /** The output, with the keys that were stripped from it, for a rule that has keys of its own. */
  get whole(): unknown {
    const { value, output } = this;
    return output !== value && isPlainObject(value) && isPlainObject(output) ? { ...value, ...output } : output;
  }

  /** The scope in which its keys have been walked. */
  inner(): Scope | undefined {
    const { child } = this.scope;
    return (this.walked ??= child?.key === this.key ? child : undefined);
  }

  /** What a user's function is handed in place of the parent or the root. A form gives one that tells what is read. */
  watch<Holder>(holder: Holder, _isRoot?: boolean): Holder {
    return holder;
  }

  /** A copy for a rule that may use it late, when this one has gone on to the next. */
  copy(): Place {
    const copy = new Place(this.scope, this.key, this.value, this.origin, this.field);
    copy.output = this.output;
    copy.cleared = this.cleared;
    copy.haveKeysPassed = this.haveKeysPassed;
    copy.isFinal = this.isFinal;
    copy.walked = this.inner();
    copy.ownValue = this.ownValue;
    return copy;
  }

  fail(code: string, reason: Reason, keys?: readonly Key[], isInconclusive = false): void {
    // The value comes before its keys, though it is judged after them.
    if (!this.haveKeysPassed) this.scope.call.isUnordered = true;
    this.scope.report.add({ place: this, code, keys, isInconclusive, reason });
  }

  refuse(check: BoundCheck): void {
    this.fail(check.call.name, check);
  }

  /** For a failure whose code is also the key of its message. */
  failAs(code: string, params?: Record<string, unknown>): void {
    this.fail(code, { params });
  }

  /** Notes that its rules have to wait for a value that is pending. */
  block(): void {
    this.scope.report.wait();
    (this.scope.call.blocked ??= []).push(this);
  }

  read({ pattern }: Pick<Reference, 'pattern'>): unknown {
    return readField(this, pattern);
  }

  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result {
    if (!isContainer(value) && !(isString(value) && value.length > LONG_TEXT)) return derive(value);
    const results = this.scope.call.remember(derive, () => new Map<unknown, Result>());
    if (!results.has(value)) results.set(value, derive(value));
    return results.get(value)!;
  }

  isSame(value: unknown, other: unknown): boolean {
    if (!isContainer(value) || !isContainer(other)) return value === other;
    return this.fingerprint(value) === (this.cached(printWhole, other) ?? this.scope.call.halt(this));
  }

  fingerprint(value: unknown): string {
    const { call, depth } = this.scope;
    return fingerprint(value, call.plan.maxDepth - depth - 1) ?? call.halt(this);
  }

  confirmation(other: Reference | undefined): { tidied: unknown; wasGivenAlike: boolean } {
    const { scope, key } = this;
    const given = other ? this.read(other) : scope.parent && outputAt(scope, `${key}_confirmation`, this);
    const { modifiers } = this.field!.bound;
    const tidied = this.cached(tidierOf(modifiers), given);
    return {
      tidied: tidied instanceof Refusal ? given : tidied,
      wasGivenAlike: !!scope.parent && this.isSame(getOwn(scope.input, key), given),
    };
  }

  isRepeated(print: (value: unknown) => unknown): boolean | undefined {
    return isRepeated(this, print);
  }
}

const tidierOf = memoized((modifiers: readonly Modifier[]) => (value: unknown) => modify(modifiers, value));
