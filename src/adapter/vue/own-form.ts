import { shallowRef, triggerRef } from 'vue';
import type { Path } from '../../rule/field-path.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { checkedAt } from '../forms/live-form.js';
import type { Move } from '../forms/moved-rows.js';
import { editedPaths, snapshotAt, type Snapshot } from '../forms/snapshot.js';
import type { Source } from '../forms/source.js';
import { fieldsBelow } from '../trail.js';
import { ReactiveForm } from './reactive-form.js';
import { toPaths } from './results.js';
import type { FieldError, UseValidationOptions } from './types.js';

/** A form whose inputs the application draws itself. Every path is a field of its own. */
export class OwnForm extends ReactiveForm {
  /** Triggered whenever any of the form's state has changed. */
  readonly state = shallowRef(this);
  readonly listsAll = true;
  touched: Path[] = [];
  isPending = false;
  private pristine = this.judge.model;
  /** Set while an edit waits out its debounce. */
  private pause: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    rules: Source<unknown>,
    model: Source<object>,
    private readonly options: UseValidationOptions,
  ) {
    super(rules, model, { ...options, debounce: 0 });
  }

  /** Whether the model is known to pass. It asks no validator. */
  isValid(): boolean {
    try {
      return (this.look(), this.judge.verdict.isClean);
    } catch {
      // The next check meets the same exception, and reports it.
      return false;
    }
  }

  edited(): Path[] {
    return (this.catchUp(), editedPaths(this.pristine, this.judge.model));
  }

  async validate(names: string[]): Promise<ParseResult<Values>> {
    const [paths, fields] = this.fieldsNamed(names);
    this.judge.answers.dropAll(({ state }) => state === 'waiting' && !names.length);
    this.judge.renew();
    const submitted = this.submit(paths);
    this.check(fields);
    const result = await submitted;
    // Another library's schema may name a field that neither the model nor our rules have.
    this.check(result.errors?.flatMap(({ code, path }) => (code === 'outdated' ? [] : [path.map(String)])) ?? []);
    return result;
  }

  touch(names: string[]): void {
    const [, fields] = this.fieldsNamed(names);
    this.touched = [...new Map([...this.touched, ...fields].map((it) => [it.join('.'), it])).values()];
    this.check(this.options.on === 'submit' ? [] : fields);
  }

  setErrors(errors: readonly FieldError[]): void {
    this.catchUp();
    this.others.set(errors);
    triggerRef(this.state);
  }

  override reset(): void {
    this.judge.useModel(this.source);
    super.reset();
    [this.touched, this.pristine] = [[], this.judge.model];
    this.check([]);
  }

  override onNews(): void {
    super.onNews();
    triggerRef(this.state);
  }

  protected override hasItem(): boolean {
    return true;
  }

  protected onEdit(): void {}

  protected onEdits(before: Snapshot, after: Snapshot, move: Move): void {
    const { on, debounce, clearOnEdit } = this.options;
    const edited = editedPaths(before, after);
    this.touched = this.touched.map(move).filter((path) => !!path);
    for (const path of edited) {
      if (clearOnEdit) this.checked.delete(path.join('.'));
      // The fields of a new row have not been edited yet.
      if (on === 'change' && [before, after].every((it) => snapshotAt(it, path.slice(0, -1))?.fields)) this.add(path);
    }
    if (!debounce || !this.checked.size) return;
    this.isPending ||= edited.some((path) => path.length && this.checked.has(path.join('.')));
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.check([]), debounce);
  }

  /** Vue may tell of a change while the model is being written to, which is no time to read it. */
  protected schedule(): void {
    this.updateSoon();
  }

  protected override update(): void {
    if (this.pause === undefined) this.check([]);
    else triggerRef(this.state);
  }

  /** The paths of some names; and all the fields at or below them that have rules or a value. */
  private fieldsNamed(names: string[]): [paths: Path[], fields: Path[]] {
    this.look();
    const { rules, model } = this.judge;
    const paths = toPaths(names, rules.schema, model);
    const ruled = (path: Path): Path[] => fieldsBelow(rules.schema._parse().tree, path, snapshotAt(model, path)?.value);
    return [paths, paths.flatMap((it) => [it, ...ruled(it), ...editedPaths(undefined, snapshotAt(model, it), it)])];
  }

  private add(path: Path): void {
    if (!this.isStopped && !this.checked.has(path.join('.'))) this.checked.set(path.join('.'), checkedAt(path));
  }

  /** Counts some fields as checked, and brings all that are up to date at once. */
  private check(fields: Path[]): void {
    for (const path of fields) this.add(path);
    clearTimeout(this.pause);
    [this.pause, this.isPending] = [undefined, false];
    this.unsure.clear();
    this.guarded([...this.requests], () => {
      if (!this.checked.size && !this.requests.size) return;
      this.look();
      for (const [field, slice] of this.findStale()) field.shown = slice;
      this.isPending = [...this.requests, ...this.checked.values()].some((it) => this.judge.isOpen(it));
    });
    triggerRef(this.state);
  }
}
