import type { Call } from '../../engine/call.js';
import type { Surroundings } from '../../rule/named/definition.js';
import type { Key } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { arrived, type Settings } from './arrival.js';
import { fieldBelow, ruleOf, type Field, type Listing } from './fields.js';
import { isBlankText, itemKeys, itemOf } from './php/values.js';
import type { Other, Rule } from './rules/definition.js';

// Laravel's rules read the request and not what other rules have made of it, so they look into the input.

/** One input under some rules. */
export interface Request {
  readonly input: unknown;
  readonly root: Field;
  readonly settings: Settings;
  readonly call: Call;
  readonly cached: Surroundings['cached'];
}

const newMemory = (): Map<unknown, unknown> => new Map();

/**
 * A place in a request, with the value that arrives there. It has a field if rules lead to it. A request may have millions,
 * so each holds only its own key.
 */
export class Scene {
  readonly depth: number;
  /** Every row asks this of the list that it is in. */
  private excluded: boolean | undefined = undefined;

  private constructor(
    readonly request: Request,
    readonly parent: Scene | undefined,
    readonly field: Field | undefined,
    /** Its key, which may be a number in a list. */
    readonly at: Key,
    readonly value: unknown,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The place of the whole request. */
  static of(request: Request): Scene {
    return new Scene(request, undefined, request.root, '', request.input);
  }

  get key(): string {
    return `${this.at}`;
  }

  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  /** The place that holds this one, so many keys from the top. */
  above(depth: number): Scene {
    return this.depth > depth ? this.parent!.above(depth) : this;
  }

  below(key: Key, field = fieldBelow(this.field, key)): Scene {
    const { request } = this;
    const given = itemOf(this.value, key);
    const topKey = this.parent ? undefined : key;
    const value = given === undefined ? given : arrived(given, request.settings, field, topKey, request.cached);
    return new Scene(request, this, field, key, value);
  }

  /** The places of all the keys that the value has. */
  items(): Scene[] {
    return itemKeys(this.value).map((key) => this.below(key));
  }

  /** The place of a field that a rule here names. One that Laravel has taken out of the request by now is empty. */
  other({ route, shared }: Other): Scene {
    let other = this.above(shared);
    for (let depth = shared; depth < route.length; depth++) {
      const key = route[depth];
      other = other.below(typeof key === 'number' ? this.above(key + 1).at : key);
    }
    for (let at = other; at.parent; at = at.parent)
      if (at.field && at.field.turn < this.field!.turn && at.isCutOff())
        return new Scene(this.request, other.parent, other.field, other.at, undefined);
    return other;
  }

  /** `derive` of the value. It is kept for the call, so that many rows do not each go over one long text or object. */
  derived<Result>(derive: (value: unknown) => Result): Result {
    return Array.isArray(this.value) ? derive(this.value) : this.request.cached(derive, this.value);
  }

  /** What `make` gives, worked out once in a call for each `key`. */
  remember<Result>(key: unknown, make: () => Result): Result {
    const memory = this.request.cached(newMemory, this.request.input);
    if (!memory.has(key)) memory.set(key, make());
    return memory.get(key) as Result;
  }

  /** Whether the field was given rules that hold here. */
  isListed(): boolean {
    return this.listings().length > 0;
  }

  /** Whether one of the field's own rules keeps it out of the validated data. */
  isExcluded(): boolean {
    return (this.excluded ??=
      this.rules().some(({ excludes }) => excludes) && !!this.rules().find((rule) => this.stopsAt(rule))?.excludes);
  }

  /** A field above this one was excluded before this one's turn. */
  isCutOff(): boolean {
    for (let above = this.parent; above; above = above.parent)
      if (above.field!.turn < this.field!.turn && above.isExcluded()) return true;
    return false;
  }

  /** Whether Laravel would run one of the field's rules here. */
  runs(rule: Rule): boolean {
    if (!this.suits(rule) || this.isCutOff()) return false;
    return this.rules().find((it) => it === rule || this.stopsAt(it)) === rule;
  }

  /** The field's rules that hold here. */
  rules(): readonly Rule[] {
    const listings = this.listings();
    return listings === this.field?.listings ? this.field.rules : listings.flatMap(({ rules }) => rules);
  }

  /** Whether a rule is run on such a value, and does not pass it. */
  breaks(rule: Rule): boolean {
    return (rule.excludes || this.suits(rule)) && !rule.passes(this);
  }

  private listings(): readonly Listing[] {
    const { listings = [] } = this.field ?? {};
    if (this.value !== undefined || !listings.some(({ borrowedAt }) => borrowedAt)) return listings;
    return listings.filter(({ borrowedAt }) => !borrowedAt || this.above(borrowedAt).value !== undefined);
  }

  /** The field's later rules are not run once it is excluded, or once it has failed an implicit rule. */
  private stopsAt(rule: Rule): boolean {
    return !!(rule.excludes || rule.isImplicit) && this.breaks(rule);
  }

  /** Only an implicit rule is asked about a value that is absent or blank, or `null` under `nullable`. */
  private suits({ isImplicit }: Rule): boolean {
    const { value, field } = this;
    if (value === undefined) return !!isImplicit && !this.rules().some(({ call }) => call.name === 'sometimes');
    if (isImplicit) return true;
    return value === null ? !ruleOf(field, 'nullable') : !(isString(value) && this.derived(isBlankText));
  }
}
