import { shallowReactive, shallowRef } from 'vue';
import { startsWith, type Path } from '../../rule/field-path.js';
import { getOwn } from '../../rule/property.js';
import type { AsyncParseOptions } from '../../schema/parse.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue, ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { groupByField } from '../../validator/group-by-field.js';
import { checkField, issueForException } from '../forms/check-field.js';
import { dependenciesOf, type Dependencies } from '../forms/dependencies.js';
import { Effects, isRepetition } from '../forms/effects.js';
import { parseInForm, type FormCallOptions, type Observer } from '../forms/form-call.js';
import { namesAlong, type Changes } from '../forms/snapshot.js';
import { withWarnings } from '../forms/warnings.js';
import { listAt } from './results.js';
import { track } from './track.js';

/** The last check of a field. A new check replaces it, which is how an old answer knows that it is old. */
export interface Check {
  path: Path;
  state: 'pending' | 'passed' | 'failed';
  /** While it is pending, those of the check before it. */
  messages: string[];
  warnings: Issue[];
  /** `distinct` has refused it. */
  isRepeated?: boolean;
  /** It has not started yet. */
  delayed?: boolean;
  cancel?: () => void;
}

export interface Inputs {
  /** Without the rules that only warn; and with them, if there are any. */
  schemas(): [Schema, Schema | undefined];
  model(): unknown;
  options(): AsyncParseOptions;
  /** A new map whenever the model or the rules have changed. */
  memo(schema: Schema): Map<unknown, unknown>;
}

/** The fields that have been checked, and so are kept up to date. */
export class CheckedFields {
  readonly checks = shallowReactive(new Map<string, Check>());
  /** Replaced when something changes that the predicate of a `when` has read, in the model or outside it. */
  readonly conditions = shallowRef({});
  /** By field, what stops the watch on the values that the user's functions read there. */
  private readonly readers = new Map<string, (() => void)[]>();
  /** The fields where one of those values has changed. */
  private readonly outdated = new Set<string>();
  private readonly dependencies = new WeakMap<Path, Dependencies>();

  constructor(private readonly inputs: Inputs) {}

  /** Checks one field, now or after `delay`. */
  check(path: Path, delay = 0): void {
    const { inputs } = this;
    const name = path.join('.');
    const controller = new AbortController();
    const run = async (): Promise<void> => {
      check.delayed = false;
      const [schemas, options] = [inputs.schemas(), inputs.options()];
      const observe: Observer = ({ code }, start) =>
        this.checks.get(name) === check ? this.watch(name, start, code) : start();
      try {
        const settings = { ...options, signal: controller.signal, observe };
        const [{ errors, clean }, warnings] = await withWarnings(schemas, (schema, goBetween) =>
          checkField(schema, inputs.model(), path, { ...settings, goBetween, memo: inputs.memo(schema) }),
        );
        this.conclude(check, errors, clean, warnings);
      } catch (error) {
        if (!controller.signal.aborted)
          this.conclude(check, [issueForException(schemas[0], path, error, options)], false);
      }
    };
    const timer = delay ? setTimeout(run, delay) : undefined;
    const check = this.begin(path, () => {
      clearTimeout(timer);
      controller.abort();
    });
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
    let warnings: Issue[];
    try {
      [result, warnings] = await withWarnings(this.inputs.schemas(), (schema, goBetween) =>
        this.parse(schema, path, { ...this.inputs.options(), observe, goBetween }),
      );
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
      listAt(byField, name).push(issue);
      for (const above of namesAlong(at)) failed.add(above);
    }
    // Past `maxErrors`, fields were not looked at.
    const complete = !result.errors?.some(({ code }) => code === 'max_errors' || code === 'max_depth');
    // Nor does a refinement run while a field of its object fails.
    const waits = (at: Path): boolean =>
      !result.success && dependenciesOf(this.inputs.schemas()[0], at, false).objects.length > 0;
    const warned = groupByField(warnings);
    for (const [name, check] of checks) {
      const isClean = complete && !failed.has(name) && !waits(check.path);
      this.conclude(check, byField.get(name) ?? [], isClean, getOwn(warned, name) as Issue[] | undefined);
    }
    return result;
  }

  /** The checked fields whose verdict may be another after `changes`. */
  affectedBy(changes: Changes): Path[] {
    const effects = new Effects(changes, this.inputs.model());
    const isAffected = ({ path, isRepeated }: Check): boolean =>
      changes.edited.has(path.join('.')) ||
      namesAlong(path).some((name) => changes.replaced.has(name) || this.outdated.has(name)) ||
      effects.reach(this.dependenciesAt(path), path) ||
      effects.reachRow(this.fullSchema(), this.dependenciesAt(path), path, isRepeated);
    return [...this.checks.values()].filter(isAffected).map(({ path }) => path);
  }

  /** Stops keeping a field up to date. An answer still to come is dropped. */
  forget(name: string): void {
    this.checks.get(name)?.cancel?.();
    this.checks.delete(name);
    for (const stop of this.readers.get(name) ?? []) stop();
    this.readers.delete(name);
    this.outdated.delete(name);
  }

  private async parse(schema: Schema, path: Path, options: FormCallOptions): Promise<ParseResult<Values>> {
    const model = this.inputs.model();
    if (!path.length) return parseInForm(schema, model, options);
    const { errors, value } = await checkField(schema, model, path, { ...options, deep: true });
    return errors.length ? { success: false, errors } : { success: true, data: value as Values };
  }

  private begin(path: Path, cancel?: () => void): Check {
    const name = path.join('.');
    const { messages = [], warnings = [] } = this.checks.get(name) ?? {};
    const check: Check = { path, state: 'pending', messages, warnings, cancel };
    this.forget(name);
    this.checks.set(name, check);
    return check;
  }

  private conclude(check: Check, issues: Issue[], clean: boolean, warnings: Issue[] = []): void {
    const { path } = check;
    if (this.checks.get(path.join('.')) !== check) return;
    const messages = issues.map(({ message }) => message);
    const isRepeated = [...issues, ...warnings].some(isRepetition);
    this.checks.set(path.join('.'), { path, state: clean ? 'passed' : 'failed', messages, warnings, isRepeated });
  }

  private watch<Result>(name: string, start: () => Result, code: string): Result {
    let outcome!: Result;
    const call = (): void => {
      outcome = start();
    };
    const stop = track(call, () => {
      this.outdated.add(name);
      if (code === 'when') this.conditions.value = {};
    });
    listAt(this.readers, name).push(stop);
    return outcome;
  }

  private fullSchema(): Schema {
    const [schema, warning] = this.inputs.schemas();
    return warning ?? schema;
  }

  private dependenciesAt(path: Path): Dependencies {
    if (!this.dependencies.has(path)) this.dependencies.set(path, dependenciesOf(this.fullSchema(), path, false));
    return this.dependencies.get(path)!;
  }
}
