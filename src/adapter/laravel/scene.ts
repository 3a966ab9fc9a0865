import type { Surroundings } from '../../rule/named/definition.js';
import { afterMiddleware, arrived, type Settings } from './arrival.js';
import { excludersOf, fieldBelow, ruleOf, type Field, type Listing } from './fields.js';
import { isArray, isBlankText, itemOf, keysOf } from './php/values.js';
import type { Other, Rule } from './rules/definition.js';

// Laravel's rules read the request and not what other rules have made of it, so they look into the input.

/** One input under some rules. */
export interface Request {
  readonly input: unknown;
  readonly root: Field;
  readonly settings: Settings;
  readonly cached: Surroundings['cached'];
}

const newMemory = (): Map<unknown, unknown> => new Map();

/** A place in a request, with the value that arrives there. It has a field if rules lead to it. */
export class Scene {
  private constructor(
    readonly request: Request,
    readonly parent: Scene | undefined,
    readonly field: Field | undefined,
    readonly keys: readonly string[],
    readonly value: unknown,
  ) {}

  /** The place of a field, under whatever keys its rules were put. */
  static of(request: Request, field: Field, keys: readonly string[]): Scene {
    if (!field.parent || !keys.length) return new Scene(request, undefined, request.root, [], request.input);
    return Scene.of(request, field.parent, keys.slice(0, -1)).below(keys[keys.length - 1], field);
  }

  get key(): string {
    return this.keys[this.keys.length - 1];
  }

  top(): Scene {
    return this.parent?.top() ?? this;
  }

  below(key: string, field = fieldBelow(this.field, key)): Scene {
    const { request, keys } = this;
    const tidy = (text: unknown): unknown => request.cached(afterMiddleware, text);
    const value = arrived(
      itemOf(this.value, key),
      request.settings,
      { field, topKey: keys.length ? undefined : key },
      tidy,
    );
    return new Scene(request, this, field, [...keys, key], value);
  }

  /** The places of all the keys that the value has. */
  items(): Scene[] {
    return isArray(this.value) ? keysOf(this.value).map((key) => this.below(key)) : [];
  }

  /** The same place with no value, as when a form asks whether a field is required. */
  emptied(): Scene {
    return new Scene(this.request, this.parent, this.field, this.keys, undefined);
  }

  /** The place of a field that a rule here names. One that Laravel has taken out of the request by now is empty. */
  other({ route }: Other): Scene {
    const keys = route.map((key) => (typeof key === 'number' ? this.keys[key] : key));
    const other = keys.reduce((scene, key) => scene.below(key), this.top());
    for (let at = other; at.parent; at = at.parent)
      if (at.field && at.field.turn < this.field!.turn && at.isCutOff()) return other.emptied();
    return other;
  }

  /** `derive` of the value. It is kept for the call, so that many rows do not each go over one long value. */
  derived<Result>(derive: (value: unknown) => Result): Result {
    return this.request.cached(derive, this.value);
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
    const rules = this.rules();
    return rules.some(({ excludes }) => excludes) && !!rules.find((rule) => this.stopsAt(rule))?.excludes;
  }

  /** Whether Laravel would run one of the field's rules here. */
  runs(rule: Rule): boolean {
    if (!this.suits(rule) || this.isCutOff()) return false;
    return this.rules().find((it) => it === rule || this.stopsAt(it)) === rule;
  }

  private listings(): Listing[] {
    const hasValueAt = (depth: number, scene: Scene = this): boolean =>
      scene.value !== undefined || (scene.keys.length > depth && hasValueAt(depth, scene.parent));
    return this.field?.listings.filter(({ borrowedAt }) => !borrowedAt || hasValueAt(borrowedAt)) ?? [];
  }

  private rules(): readonly Rule[] {
    return this.value === undefined ? this.listings().flatMap(({ rules }) => rules) : (this.field?.rules ?? []);
  }

  /** A field above this one was excluded before this one's turn. */
  private isCutOff(): boolean {
    const excluders = excludersOf(this.field!);
    for (let above = this.parent; above && excluders.length; above = above.parent)
      if (excluders.includes(above.field!) && above.isExcluded()) return true;
    return false;
  }

  /** The field's later rules are not run once it is excluded, or once it has failed an implicit rule. */
  private stopsAt(rule: Rule): boolean {
    return !!(rule.excludes || (rule.isImplicit && this.suits(rule))) && !rule.passes(this);
  }

  /** Only an implicit rule is asked about a value that is absent or blank, or `null` under `nullable`. */
  private suits({ isImplicit }: Rule): boolean {
    const { value, field } = this;
    if (value === undefined) return !!isImplicit && !this.rules().some(({ call }) => call.name === 'sometimes');
    return !!isImplicit || !(value === null ? ruleOf(field, 'nullable') : this.derived(isBlankText));
  }
}
