import { hasOwn, hasOwnProperty, setOwn, shallowCopy, type Container, type Key } from '../rule/property.js';
import { once, type Keys, type NestedSchema, type Node } from '../tree/node.js';
import { confirmationKeys } from '../tree/parts.js';
import type { ScalarTest } from '../validator/shortcut.js';
import { PENDING, type Runner } from './call.js';
import { Place } from './place.js';
import type { Planner } from './planner.js';
import { judgeIfReady } from './read.js';
import { Scope, WALKED } from './scope.js';

/** From this depth on, the stack may run out before `maxDepth` is reached. */
export const DEEP = 100;

/** Runs the rules for the keys of an object, or for the items of a list. */
export class Walker {
  readonly schemas: readonly NestedSchema[];
  readonly names: string[];
  readonly indices: Map<string, number>;
  readonly runners: Runner[];
  readonly rest: Runner | undefined;
  /** The keys with no rule are left out of the output. */
  readonly strips: boolean;
  readonly rejects: boolean;
  private readonly mayMeetProto: boolean;
  /** For each named key, the test after which its value is only copied. */
  private readonly copyTests: (ScalarTest | undefined)[];
  private readonly confirmations = once(
    () => new Set([...this.keys.named].flatMap(([key, node]) => confirmationKeys(node, key))),
  );

  constructor(
    private readonly keys: Keys,
    readonly owner: Node,
    private readonly planner: Planner,
  ) {
    this.schemas = owner.schemas;
    // Keys that have been through an object are interned, which makes look-ups by them quick.
    this.names = Object.keys(Object.fromEntries(keys.named));
    this.indices = new Map(this.names.map((key, index) => [key, index]));
    this.runners = this.names.map((key) => planner.plan(keys.named.get(key)!));
    this.rest = keys.rest && planner.plan(keys.rest);
    this.strips = planner.unknown !== 'keep';
    this.rejects = planner.unknown === 'reject' && !keys.rest;
    this.mayMeetProto = !!keys.rest || keys.named.has('__proto__');
    this.copyTests = this.runners.map(({ asItIs }) => (this.strips && !this.mayMeetProto ? asItIs : undefined));
  }

  runnerOf(key: Key): Runner | undefined {
    return this.runners[this.indices.get(`${key}`)!] ?? this.rest;
  }

  /** The scope of a value whose keys are yet to be run. */
  open(input: Container, parent: Scope, key: Key): Scope {
    const { call } = parent;
    const isList = Array.isArray(input);
    // `validate` gives back the very object that it was given, unless something in it changes.
    const isShared = this.planner.validating || call.options.hooks?.only;
    const output = this.strips && !isList ? {} : isShared ? input : shallowCopy(input);
    const scope = new Scope(call, parent.report, parent, key, this, input, output);
    if (this.rest && !isList) scope.keys = this.keysOf(input);
    if (scope.depth >= call.plan.maxDepth || (call.waiter?.isRepeat && isCycle(scope)))
      call.halt(new Place(parent, key, input));
    if (scope.depth >= DEEP) call.deepest = scope;
    return scope;
  }

  run(input: Container, parent: Scope, key: Key): unknown {
    const begun = parent.turns?.get(`${key}`)?.scope;
    const scope = begun?.walker === this && begun.position < 0 ? begun : this.open(input, parent, key);
    scope.report = parent.report;
    const only = scope.call.options.hooks?.only?.(scope);
    if (only) this.walkOnly(only, scope);
    else if (!this.rest) this.walkKeys(this.names, scope);
    else if (scope.keys) this.walkKeys(scope.keys, scope);
    else this.walkItems(scope);
    return this.finish(scope, !only);
  }

  /** Judges what has waited for the whole object, and gives the output. */
  finish(scope: Scope, isWalked = true): unknown {
    const { later, report, call } = scope;
    if (isWalked) scope.position = WALKED;
    scope.parent!.child = scope;
    if (this.rejects) this.rejectUnknown(scope);
    for (let index = 0; later && index < later.length && !report.isFull; index++) {
      const { place, rules } = later[index];
      const { count } = report;
      place.scope.report = report;
      judgeIfReady(rules, place);
      if (report.count > count) call.isUnordered = true;
    }
    return scope.isPending ? PENDING : scope.output;
  }

  /** Runs one key, unless that has been done ahead of its turn, and stores its output. */
  runKey(runner: Runner, given: unknown, scope: Scope, key: Key): void {
    const value = scope.turns ? scope.runInTurn(runner, given, key) : runner.run(given, scope, key);
    this.store(value, given, scope, key);
  }

  store(value: unknown, given: unknown, scope: Scope, key: Key): void {
    if (value === PENDING) scope.isPending = true;
    const { output } = scope;
    if (!this.strips || Array.isArray(output)) {
      if (!Object.is(value, given)) scope.replace(key, value);
    } else if (value !== undefined) {
      // A store that only ever sees names is quicker than the one in `setOwn`.
      if (this.mayMeetProto) setOwn(output, key, value);
      else output[key] = value;
    }
  }

  /** Going through an object puts the keys in async-validator's order. */
  private keysOf(input: Container): string[] {
    const given = Object.keys(input);
    return this.names.length ? Object.keys(Object.fromEntries([...given, ...this.names].map((it) => [it]))) : given;
  }

  private walkItems(scope: Scope): void {
    const { input, report } = scope;
    const { length } = input as unknown as unknown[];
    const { names, rest } = this;
    for (let index = 0; index < length && !report.isFull; index++) {
      scope.position = index;
      this.runKey(names.length ? this.runnerOf(index)! : rest!, input[index], scope, index);
    }
    for (const key of names) if (!(+key < length)) this.runKey(this.runnerOf(key)!, scope.given(key), scope, key);
  }

  private walkKeys(keys: string[], scope: Scope): void {
    const { input, report } = scope;
    const { runners, rest, copyTests } = this;
    let index = 0;
    // Data tends to have its keys in the order of the rules, and `for…in` reads those far faster than a look-up by name.
    if (!Array.isArray(input)) {
      for (const key in input) {
        if (key !== keys[index] || !hasOwnProperty.call(input, key) || report.isFull) break;
        const value = input[key];
        scope.position = index;
        if (!rest && copyTests[index]?.passes(value)) scope.output[key] = value;
        else this.runKey(rest ? (runners.length ? this.runnerOf(key)! : rest) : runners[index], value, scope, key);
        index++;
      }
    }
    for (; index < keys.length && !report.isFull; index++) {
      const key = keys[index];
      scope.position = index;
      this.runKey(rest ? this.runnerOf(key)! : runners[index], scope.given(key), scope, key);
    }
  }

  private walkOnly(keys: readonly Key[], scope: Scope): void {
    for (const key of keys) {
      const runner = this.runnerOf(key);
      if (!runner || !(this.indices.has(`${key}`) || hasOwn(scope.input, key))) continue;
      if (!scope.turnOf(key).report) scope.runAhead(runner, key);
      this.runKey(runner, scope.given(key), scope, key);
    }
  }

  private rejectUnknown(scope: Scope): void {
    const { input, report } = scope;
    for (const key of Array.isArray(input) ? [] : Object.keys(input)) {
      if (report.isFull) return;
      if (!this.indices.has(key) && !this.confirmations().has(key))
        new Place(scope, key, input[key]).failAs('unknown_key');
    }
  }
}

/** A call that waits goes down all branches at once, so it would take for ever to follow a cycle to `maxDepth`. */
function isCycle({ parent, depth, input, walker }: Scope): boolean {
  // Any cycle shows at some depth that is a power of two, so most scopes need no search.
  if (depth & (depth - 1)) return false;
  for (let above = parent; above; above = above.parent)
    if (above.input === input && above.walker === walker) return true;
  return false;
}
