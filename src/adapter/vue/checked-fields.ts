import { parseObserved, type Observer } from '../../schema/trial.js';
import { effect, shallowReactive, shallowRef, stop, type ReactiveEffectRunner } from 'vue';
import { matchesPath, type Pattern } from '../../rule/path.js';
import type { AsyncParseOptions } from '../../schema/parse.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue, ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { checkField, issueForException } from '../../schema/check-field.js';
import { dependenciesOf } from '../forms/dependencies.js';
import { startsWith, type Path } from '../../rule/field-path.js';
import { namesAlong, type Changes } from './snapshot.js';

/** The last check of a field. A new check replaces it, which is how an old answer knows that it is old. */
export interface Check {
  path: Path;
  state: 'pending' | 'passed' | 'failed';
  /** While it is pending, those of the check before it. */
  messages: string[];
  /** It has not started yet. */
  delayed?: boolean;
  cancel?: () => void;
}

export interface Inputs {
  schema(): Schema;
  model(): unknown;
  options(): AsyncParseOptions;
  /** A new map whenever the model or the rules have changed. */
  memo(): Map<unknown, unknown>;
}

/** The fields that have been checked, and so are kept up to date. */
export class CheckedFields {
  readonly checks = shallowReactive(new Map<string, Check>());
  /** Replaced when something changes that the predicate of a `when` has read, in the model or outside it. */
  readonly conditions = shallowRef({});
  /** By field, what watches the values that the user's functions read there. */
  private readonly readers = new Map<string, ReactiveEffectRunner[]>();
  /** The fields where one of those values has changed. */
  private readonly outdated = new Set<string>();
  private readonly patterns = new WeakMap<Path, Pattern[]>();

  constructor(private readonly inputs: Inputs) {}

  /** Checks one field, now or after `delay`. */
  check(path: Path, delay = 0): void {
    const { inputs } = this;
    const name = path.join('.');
    const controller = new AbortController();
    const run = async (): Promise<void> => {
      check.delayed = false;
      const [schema, options] = [inputs.schema(), inputs.options()];
      const observe: Observer = ({ code }, start) =>
        this.checks.get(name) === check ? this.watch(name, start, code) : start();
      try {
        const settings = { ...options, signal: controller.signal, observe, memo: inputs.memo() };
        const { issues, clean } = await checkField(schema, inputs.model(), path, settings);
        this.conclude(check, issues, clean);
      } catch (error) {
        if (!controller.signal.aborted) this.conclude(check, [issueForException(schema, path, error, options)], false);
      }
    };
    const timer = delay ? setTimeout(run, delay) : undefined;
    const check = this.begin(path, () => (clearTimeout(timer), controller.abort()));
    if (delay) check.delayed = true;
    else void run();
  }

  /** Checks all that is at or below `path` in one run, on behalf of `fields`. `isStale` says whether it was overtaken. */
  async checkAll(path: Path, fields: Path[], isStale: () => boolean): Promise<ParseResult<Values>> {
    const checks = new Map(fields.map((field) => [field.join('.'), this.begin(field)]));
    const isCurrent = (name: string): boolean => checks.has(name) && this.checks.get(name) === checks.get(name);
    const observe: Observer = ({ path: at, code }, start) => {
      const name = at.join('.');
      const owner = checks.has(name) ? name : path.join('.');
      return isCurrent(owner) ? this.watch(owner, start, code) : start();
    };
    let result: ParseResult<Values>;
    try {
      result = await this.parse(path, observe);
    } catch (error) {
      for (const name of checks.keys())
        if (isCurrent(name)) this.checks.set(name, { ...checks.get(name)!, state: 'failed' });
      throw error;
    }

    const byField = new Map<string, Issue[]>();
    const failed = new Set<string>();
    for (const issue of result.errors ?? []) {
      const at = startsWith(issue.path, path) ? issue.path.map(String) : path;
      const name = at.join('.');
      // Another library's schema may name a field that neither the model nor our rules have.
      if (!checks.has(name) && !isStale()) checks.set(name, this.begin(at));
      (byField.get(name) ?? byField.set(name, []).get(name)!).push(issue);
      for (const above of namesAlong(at)) failed.add(above);
    }
    // Past `maxErrors`, fields were not looked at.
    const complete = !result.errors?.some(({ code }) => code === 'max_errors' || code === 'max_depth');
    // Nor does a refinement run while a field of its object fails.
    const waits = (at: Path): boolean =>
      !result.success && dependenciesOf(this.inputs.schema(), at, false).objects.length > 0;
    for (const [name, check] of checks) {
      this.conclude(check, byField.get(name) ?? [], complete && !failed.has(name) && !waits(check.path));
    }
    return result;
  }

  /** The checked fields whose verdict may be another after `changes`. */
  affectedBy({ edited, replaced }: Changes): Path[] {
    const editedPaths = [...edited.values()];
    const matches = new Map<string, boolean>();
    const isEdited = (pattern: Pattern): boolean => {
      if (!pattern.includes(null)) return edited.has(pattern.join('.'));
      const key = JSON.stringify(pattern);
      if (!matches.has(key))
        matches.set(
          key,
          editedPaths.some((path) => matchesPath(pattern, path)),
        );
      return matches.get(key)!;
    };
    const isAffected = (path: Path): boolean =>
      edited.has(path.join('.')) ||
      namesAlong(path).some((name) => replaced.has(name) || this.outdated.has(name)) ||
      this.patternsOf(path).some(isEdited);
    return [...this.checks.values()].map(({ path }) => path).filter(isAffected);
  }

  /** Stops keeping a field up to date. An answer still to come is dropped. */
  forget(name: string): void {
    this.checks.get(name)?.cancel?.();
    this.checks.delete(name);
    this.readers.get(name)?.forEach(stop);
    this.readers.delete(name);
    this.outdated.delete(name);
  }

  private async parse(path: Path, observe: Observer): Promise<ParseResult<Values>> {
    const [schema, model, options] = [this.inputs.schema(), this.inputs.model(), this.inputs.options()];
    if (!path.length) return parseObserved(schema, model, options, observe);
    const { issues, value } = await checkField(schema, model, path, { ...options, deep: true, observe });
    return issues.length ? { success: false, errors: issues } : { success: true, data: value as Values };
  }

  private begin(path: Path, cancel?: () => void): Check {
    const name = path.join('.');
    const check: Check = { path, state: 'pending', messages: this.checks.get(name)?.messages ?? [], cancel };
    this.forget(name);
    this.checks.set(name, check);
    return check;
  }

  private conclude(check: Check, issues: Issue[], clean: boolean): void {
    const { path } = check;
    if (this.checks.get(path.join('.')) !== check) return;
    const messages = issues.map(({ message }) => message);
    this.checks.set(path.join('.'), { path, state: clean ? 'passed' : 'failed', messages });
  }

  /**
   * No plan can tell what a user's function reads, but Vue can. A validator waits for an edit of the model even so: one
   * that counts its own calls in a ref would otherwise set itself off for ever.
   */
  private watch<Result>(name: string, start: () => Result, code: string): Result {
    let outcome!: Result;
    const scheduler = (): void => {
      this.outdated.add(name);
      if (code === 'when') this.conditions.value = {};
    };
    const reader = effect(
      () => {
        outcome = start();
      },
      { scheduler },
    );
    (this.readers.get(name) ?? this.readers.set(name, []).get(name)!).push(reader);
    return outcome;
  }

  private patternsOf(path: Path): Pattern[] {
    if (!this.patterns.has(path)) {
      const { named, objects } = dependenciesOf(this.inputs.schema(), path, false);
      this.patterns.set(path, [...named, ...objects]);
    }
    return this.patterns.get(path)!;
  }
}
