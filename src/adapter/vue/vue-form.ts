import { computed, nextTick, watch } from 'vue';
import type { Soon } from '../../engine/evaluate.js';
import { read, startsWith, toPath, type Path } from '../../rule/field-path.js';
import { isFile } from '../../rule/file.js';
import type { Key } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Issue, ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { printOf, type Occasion } from '../forms/answers.js';
import type { Effects } from '../forms/effects.js';
import { parseInForm, type GoBetween, type Question } from '../forms/form-call.js';
import { FormField, type FormRules } from '../forms/form-field.js';
import { LiveForm, type CheckedField } from '../forms/live-form.js';
import type { MovedRows } from '../forms/moved-rows.js';
import { takeSnapshot, type Changes, type Snapshot } from '../forms/snapshot.js';
import { current, type Source } from '../forms/source.js';
import { inStages } from '../forms/stages.js';
import type { MountedItems } from './mounted-items.js';
import { OtherErrors } from './other-errors.js';
import { track } from './track.js';
import type { FieldError } from './types.js';

function toIssue({ path, message }: { path: Path; message: string }): Issue {
  return { code: 'invalid', path, field: path.join('.'), message, params: {} };
}

/** How often a submit starts over for an edit. Without a limit, one whose model keeps changing would never end. */
const MOST_TRIES = 3;

/** A mounted form of one of the Vue libraries. */
export class VueForm extends LiveForm {
  private readonly latestSnapshot = computed(() => takeSnapshot(this.model()));
  private readonly others = new OtherErrors();
  private refreshed: Promise<unknown> | undefined = undefined;

  constructor(
    private readonly rules: FormRules,
    model: Source<object>,
    private readonly items: MountedItems,
  ) {
    super(model);
  }

  /** Follows the model and the options, for as long as the current scope lasts. */
  watch(): void {
    const { messages, meta } = this.rules.options;
    this.catchUp();
    watch(this.latestSnapshot, () => this.catchUp());
    watch([() => current(messages), () => printOf(current(meta))], () => this.checkAgain(() => true));
  }

  dispose(): void {
    this.answers.clear();
    this.checked.clear();
  }

  override noteLookUp(): void {
    this.items.forget();
  }

  override warnings(field: FormField): Promise<Issue[]> {
    return this.announced(field, super.warnings(field));
  }

  async validate(): Promise<ParseResult<Values>> {
    const occasion = { isSubmit: true };
    // The model may be edited while a remote check is out. What is unchanged is not asked again.
    for (let tries = 1; ; tries++) {
      // A row that has just been added has no item yet.
      await nextTick();
      const before = this.snapshot();
      const result = await this.submit(occasion);
      if (this.snapshot() === before || tries === MOST_TRIES) return result;
    }
  }

  /** Shows errors from elsewhere, in place of any earlier ones. Gives those that no item can show. */
  setErrors(errors: readonly FieldError[]): FieldError[] {
    this.catchUp();
    this.items.forget();
    for (const name of this.others.places()) this.due.add(name);
    this.others.clear();
    this.schedule();
    return this.show(errors);
  }

  protected snapshot(): Snapshot {
    return this.latestSnapshot.value;
  }

  protected override isCleared(name: string): boolean {
    return this.items.at(name).every((item) => item.isCleared());
  }

  /** Text is left to its control's events. Other controls may have none, and an error on show should go when it is mended. */
  protected needsOwnCheck({ field, errors, warnings }: CheckedField): boolean {
    return warnings.length > 0 || errors?.length !== 0 || !isString(read(this.model(), field.path));
  }

  protected schedule(): void {
    this.refreshed ??= this.items.drawn().then(() => this.refresh());
  }

  protected override onChange(changes: Changes, rows: MovedRows, effects: Effects): void {
    const isMoot = (path: Path): boolean => effects.reach(new FormField(this.rules, path).dependencies(), path);
    for (const name of this.others.follow(rows, isMoot)) this.due.add(name);
    // Element and Naive UI do not check an upload when a file is chosen.
    for (const name of changes.replaced) {
      const entry = this.snapshot().get(name);
      const owner = entry && isFile(entry.value) && this.ownerOf(entry.path);
      if (owner) this.force(owner);
    }
  }

  protected override judge(field: FormField, occasion: Occasion, run: () => Promise<Issue[]>): Promise<Issue[]> {
    const { name, path } = field;
    if (!this.items.at(name).length) this.items.forget();
    this.catchUp();
    if (this.hasLostError(name, occasion)) this.others.delete(name);
    const othersOrOwn = async (): Promise<Issue[]> => {
      if (occasion.isSubmit) this.others.delete(name);
      const messages = this.others.messagesAt(name);
      return messages.length ? messages.map((message) => toIssue({ path, message })) : run();
    };
    return this.announced(field, super.judge(field, occasion, othersOrOwn));
  }

  protected override track(call: () => void, onChange: () => void, { code, path }: Question): () => void {
    return track(call, () => {
      onChange();
      if (code === 'when') this.checkAgain(({ field }) => startsWith(field.path, path) || startsWith(path, field.path));
    });
  }

  protected override hasItem(name: string): boolean {
    return super.hasItem(name) && (!this.items.form || this.items.at(name).length > 0);
  }

  protected override itemLabel(path: Key[]): string | undefined {
    return this.items.labelAt(path.join('.'));
  }

  /** Whether the application has cleared an error that we have shown. */
  private hasLostError(name: string, occasion: Occasion): boolean {
    if (occasion.isRefresh || this.forced.has(name) || !this.checked.get(name)?.errors?.length) return false;
    return this.items.at(name).some((item) => (item.hasLostError ?? item.isCleared)());
  }

  private announced({ name }: FormField, answered: Promise<Issue[]>): Promise<Issue[]> {
    for (const item of this.items.at(name)) item.onCheck?.(answered.catch(() => {}));
    return answered;
  }

  /** Checks every item, and parses the model. The two share their answers, so no function is asked twice. */
  private async submit(occasion: Occasion): Promise<ParseResult<Values>> {
    this.catchUp();
    this.items.forget();
    const names = this.items.names();
    const [shown, result] = await Promise.all([
      this.during(occasion, names, () => this.items.check(names, true)),
      this.parse(occasion),
    ]);

    const errors = result.errors ?? [];
    const messages = new Set(shown.map(({ message }) => message));
    this.show(errors.filter(({ path, message }) => !this.ownerOf(path.map(String)) && !messages.has(message)));
    await this.refreshed;
    // An item may have rules of its own beside ours.
    const more = shown.filter(({ path }) => result.success || !this.checked.get(path.join('.'))?.errors?.length);
    return more.length ? { success: false, errors: [...errors, ...more.map(toIssue)] } : result;
  }

  private async parse(occasion: Occasion): Promise<ParseResult<Values>> {
    const options = this.callOptions(this.rules.options);
    const under = { occasion, model: () => this.model(), meta: options.meta };
    const run = (goBetween: GoBetween): Soon<ParseResult<Values>> =>
      parseInForm(this.rules.schema, this.model(), { ...options, goBetween });
    // With no pause, nothing calls it off.
    const result = await inStages(run, { answers: this.answers, under });
    return result!;
  }

  private refresh(): Promise<unknown> {
    this.catchUp();
    this.refreshed = undefined;
    this.items.forget();
    for (const name of this.due) {
      if (this.forced.has(name) || !this.isCleared(name)) continue;
      this.checked.delete(name);
      this.others.delete(name);
    }
    for (const name of this.forced) if (!this.checked.has(name)) for (const item of this.items.at(name)) item.clear();
    const names = this.takeDue().map(({ name }) => name);
    return this.during({ isSubmit: false, isRefresh: true }, names, () => this.items.check(names, false));
  }

  private checkAgain(isDue: (checked: CheckedField) => boolean): void {
    for (const [name, checked] of this.checked) if (isDue(checked)) this.due.add(name);
    this.schedule();
  }

  /** Has an item checked, whether or not it has been before. */
  private force(name: string): void {
    const field = new FormField(this.rules, this.items.at(name)[0]?.path ?? toPath(name));
    if (!this.checked.has(name))
      this.checked.set(name, { field, errors: [], answered: Promise.resolve(), warnings: [] });
    this.forced.add(name);
    this.schedule();
  }

  /** Shows each error on its own item, the nearest above it, or else the first below it. Gives those that have none. */
  private show(errors: readonly FieldError[]): FieldError[] {
    const homeless: FieldError[] = [];
    for (const error of errors) {
      const path = toPath(error.field ?? '');
      const owner = this.ownerOf(path);
      const item = owner
        ? this.items.at(owner)[0]
        : this.items.below(path).find((it) => this.hasItem(it.path.join('.')));
      if (item) {
        this.others.add(path, error.message, item.path);
        this.force(item.path.join('.'));
      } else homeless.push(error);
    }
    return homeless;
  }
}
