import { getInherited, hasOwn, isIndex, setOwn, shallowCopy, type Container, type Key } from '../rule/property.js';
import type { Node } from '../tree/node.js';
import type { Answers } from './ask.js';
import type { Call, Runner } from './call.js';
import type { Judge } from './judge.js';
import type { Place } from './place.js';
import { Report } from './report.js';
import type { Rows } from './rows.js';
import type { Walker } from './walker.js';

/** A judgement that waits until `owner` has been walked, since it reads other fields of it. */
export interface Waiting {
  readonly owner: Scope;
  readonly place: Place;
  /** The list whose other rows it is compared with. */
  readonly list: Scope | undefined;
  readonly rules: Pick<Judge, 'judge'>;
}

/** What is known of a key before the walk has stored its output. */
interface Turn {
  /** Its output, unless it is still running. */
  result?: [output: unknown];
  /** Set once it has been started ahead of the walk. */
  report?: Report;
  /** The scope of its own keys, once a rule has read one of them. */
  scope?: Scope;
}

/** The `position` of a scope that has been walked. */
export const WALKED = 2 ** 29;

/** Is walked in place of a parent that stays missing. Its fields may have defaults, but no other rule sees those. */
export const MISSING: Container = /* @__PURE__ */ Object.freeze({});

/** One object or list that is being walked. The outermost scope holds only the input, and has no walker. */
export class Scope {
  readonly depth: number;
  /** The index of the key that is being run. */
  position = -1;
  /** The keys in the order of the walk, where a wildcard makes that depend on the input. */
  keys: string[] | undefined = undefined;
  isPending = false;
  later: Waiting[] | undefined = undefined;
  rows: Rows | undefined = undefined;
  turns: Map<string, Turn> | undefined = undefined;
  /** The scope that was walked last below this one. */
  child: Scope | undefined = undefined;
  /** What the user's functions have said of its values. */
  answers: Answers | undefined = undefined;
  private name: string | undefined = undefined;
  private indices: Map<string, number> | undefined = undefined;

  constructor(
    readonly call: Call,
    public report: Report,
    readonly parent: Scope | undefined,
    readonly key: Key,
    readonly walker: Walker,
    readonly input: Container,
    public output: Container,
  ) {
    this.depth = parent ? parent.depth + 1 : -1;
  }

  static top(call: Call, limit: number, input: unknown): Scope {
    return new Scope(call, new Report(limit), undefined, '', undefined!, input as Container, undefined!);
  }

  /** The dotted path of one of its keys. */
  nameOf(key: Key): string {
    return this.depth > 0 ? `${(this.name ??= this.parent!.nameOf(this.key))}.${key}` : `${key}`;
  }

  /** The keys from the root to one of its own, with numbers for an array's indices. */
  pathTo(key: Key): Key[] {
    // Most fields are at the top, and a literal is far quicker to make.
    const path: Key[] = this.depth ? new Array(this.depth + 1) : [''];
    for (let scope = this as Scope; scope.parent; key = scope.key, scope = scope.parent)
      path[scope.depth] = Array.isArray(scope.input) && isIndex(key) ? +key : key;
    return path;
  }

  /** The value of a key as it was given. */
  given(key: Key): unknown {
    const { input } = this;
    return hasOwn(input, key) ? input[key] : this.call.plan.validating ? getInherited(input, key) : undefined;
  }

  /** When the walk comes to a key. One that it never comes to is last. */
  indexOf(key: Key): number {
    if (this.keys) this.indices ??= new Map(this.keys.map((it, index) => [it, index]));
    const isItem = !this.keys && this.walker.rest;
    return (
      (isItem ? (isIndex(`${key}`) ? +key : undefined) : (this.indices ?? this.walker.indices).get(`${key}`)) ??
      WALKED - 1
    );
  }

  turnOf(key: Key): Turn {
    const turns = (this.turns ??= new Map());
    return turns.get(`${key}`) ?? turns.set(`${key}`, {}).get(`${key}`);
  }

  /** Leaves a judgement for the end of a walk. In a branch, that holds only if the branch is taken. */
  defer(waiting: Waiting): void {
    const { owner, place, list } = waiting;
    // By then, the next key will have been walked.
    place.inner();
    const isSure = owner.depth > this.report.branchDepth;
    ((isSure ? owner : this.report).later ??= []).push(waiting);
    if (isSure && list) (list.rows ??= { places: [], columns: [] }).places.push(place);
  }

  /** Takes over all that a branch, or a field that was run ahead, has reported. */
  adopt({ failures, waits, later }: Report): void {
    for (const failure of failures) this.report.add(failure);
    this.report.count += waits;
    later?.forEach((waiting) => this.defer(waiting));
  }

  /** Runs a value with a report of its own, for a rule whose failure need not fail the call. */
  attempt(runner: Runner, value: unknown, key: Key, beside?: Node): { output: unknown; report: Report } {
    const report = new Report(this.call.plan.maxErrors + 1, this.depth, this.report, beside);
    return { output: this.runUnder(report, runner, value, key), report };
  }

  /** Runs a key now, since another field needs its output. Its failures are kept for its turn. */
  runAhead(runner: Runner, key: Key): unknown {
    let { report } = this;
    // The field that asks may be in a branch, which this one is not.
    while (report.branchDepth >= this.depth) report = report.outer!;
    const turn = this.turnOf(key);
    turn.report = new Report(report.limit, report.branchDepth, report.outer, report.beside);
    turn.result = [this.runUnder(turn.report, runner, this.given(key), key)];
    return turn.result[0];
  }

  /** Runs a key in its turn, or takes over what it gave when it was run ahead. */
  runInTurn(runner: Runner, value: unknown, key: Key): unknown {
    const turn = this.turns?.get(`${key}`);
    if (!turn?.report) return runner.run(value, this, key);
    this.adopt(turn.report);
    return turn.result![0];
  }

  /** Changes one key of an output that began as the input, or as a copy of it. */
  replace(key: Key, value: unknown): void {
    if (this.output === this.input) this.output = shallowCopy(this.input);
    const { output } = this;
    if (Array.isArray(output) && typeof key === 'number') output[key] = value;
    else if (value !== undefined || Array.isArray(output)) setOwn(output, key, value);
    else delete output[key];
  }

  private runUnder(own: Report, runner: Runner, value: unknown, key: Key): unknown {
    const { report } = this;
    this.report = own;
    try {
      return runner.run(value, this, key);
    } finally {
      this.report = report;
    }
  }
}
