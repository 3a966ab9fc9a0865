import { nextTick, queuePostFlushCb, shallowRef } from 'vue';
import type { Hooks } from '../../engine/call.js';
import { read, type Path } from '../../rule/field-path.js';
import { isFile } from '../../rule/file.js';
import { isString } from '../../rule/type.js';
import type { Issue, ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { PASSED, type Occasion, type Request } from '../forms/form.js';
import type { Check, Slice } from '../forms/judge.js';
import { checkedAt, outdated, type Checked } from '../forms/live-form.js';
import type { Move } from '../forms/moved-rows.js';
import { editedPaths, isSame, snapshotAt, type Snapshot } from '../forms/snapshot.js';
import type { Source } from '../forms/source.js';
import type { MountedItems } from './mounted-items.js';
import { pathOf } from './other-errors.js';
import { ReactiveForm } from './reactive-form.js';
import { toPaths } from './results.js';
import type { FieldError } from './types.js';
import type { UseFormRulesOptions } from './use-form-rules.js';

/** How often a submit runs the items' own rules again for an edit. A model that keeps changing must not hold it for ever. */
const MOST_TRIES = 3;

function logUnshown({ field, message }: Issue): void {
  const waysOut = `Give it an item, draw the ref "unshown", use a rule such as required_if, or pass check: 'mounted'`;
  console.warn(`rulewright: Field "${field}" has failed, and no item on the page shows it: ${message}. ${waysOut}`);
}

/** A mounted form of one of the Vue libraries, whose items it keeps up to date. */
export class VueForm extends ReactiveForm {
  readonly unshown = shallowRef<Issue[]>([]);
  /** The fields that have failed the last submit. Those that the user cannot see are in `unshown`. */
  private failed: Path[] | undefined = undefined;
  /** While a new record is being drawn, some controls ask for a check because their value has changed. */
  private readonly ignored = new Set<Occasion>();
  private resets = 0;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    rules: Source<unknown>,
    model: Source<object>,
    private readonly options: UseFormRulesOptions,
    private readonly items: MountedItems,
  ) {
    super(rules, model, options);
    items.onRelabel = () => this.schedule();
  }

  async validate(names: unknown[]): Promise<ParseResult<Values>> {
    const { items, judge } = this;
    this.catchUp();
    const { resets } = this;
    // A row that has just been added has no item yet.
    await nextTick();
    items.refuseOtherComponent();
    this.look();
    const fields = toPaths(names, judge.rules.schema, judge.model, (name) => this.hasItem(name));
    for (const field of this.checked.values()) field.holdsRemote = false;
    for (let tries = 1, since = judge.answers.asked; resets === this.resets; tries++) {
      this.failed ??= [];
      const { model } = judge;
      const paths = fields.flatMap((it) => items.all.within(it)).map(({ path }) => path);
      const [result, shown] = await Promise.all([this.submit(fields, since), this.checkItems(paths, !names.length)]);
      this.catchUp();
      if (resets !== this.resets || result.errors?.[0].code === 'outdated') break;
      if (tries === MOST_TRIES || isSame(model, judge.model)) return this.conclude(result, shown);
    }
    return { success: false, errors: outdated([]).errors };
  }

  /** Shows errors from elsewhere, in place of any earlier ones. Gives those that no item can show. */
  setErrors(errors: readonly FieldError[]): FieldError[] {
    this.items.refuseOtherComponent();
    this.look();
    this.failed ??= [];
    this.others.set(errors);
    this.listUnshown();
    this.schedule();
    return errors.filter((error) => !this.show(pathOf(error)));
  }

  override reset(): void {
    super.reset();
    this.resets++;
    [this.failed, this.unshown.value] = [undefined, []];
    this.items.forget();
    for (const { path } of this.items.all.within([])) this.unsure.add(path.join('.'));
    for (const name of this.unsure) this.items.clear(name);
    this.ignored.add('event');
    // The second comes after the watchers that wait for the page.
    queuePostFlushCb(() => queuePostFlushCb(() => void this.ignored.delete('event')));
    this.schedule();
  }

  override request(path: Path, given?: Occasion): Promise<Slice> {
    const name = path.join('.');
    const { items } = this;
    const occasion = given ?? this.expected.get(name) ?? 'event';
    if (this.ignored.has(occasion)) {
      this.expected.delete(name);
      this.unsure.add(name);
      return Promise.resolve(occasion === 'submit' ? outdated(path) : PASSED);
    }
    if (!items.at(name).length) items.forget();
    const hadError = occasion === 'event' && !this.unsure.has(name) && this.checked.get(name)?.shown.errors.length;
    if (occasion === 'submit' || (hadError && items.hasLostError(name))) this.dropOthers(name);
    const answered = super.request(path, given);
    for (const item of items.at(name)) items.library.onCheck?.(item, answered);
    return answered;
  }

  override noteLookUp(): void {
    this.items.noteLookUp();
  }

  /** From a submit on, the error of a list that has no item is shown by its first row. */
  override ownerOf(path: Path): string | undefined {
    const names = (): string[] => this.items.all.within(path).map((it) => it.path.join('.'));
    return super.ownerOf(path) ?? (this.failed && path.length ? names().find((it) => this.hasItem(it)) : undefined);
  }

  override hooks(): Hooks {
    const only: Hooks['only'] = ({ parent, key, depth }) => this.items.keysBelow(depth ? parent!.pathTo(key) : []);
    const label: Hooks['label'] = (path) => this.items.labelOf(path.join('.'));
    return { ...super.hooks(), label, only: this.options.check === 'mounted' ? only : undefined };
  }

  isOffPage(path: Path): boolean {
    return !!this.items.form && !this.items.all.around(path).length;
  }

  protected override mayEditByCopy(): boolean {
    return super.mayEditByCopy() && !!this.items.form?.$el.contains?.(document.activeElement);
  }

  protected override stop(): void {
    super.stop();
    this.items.stop();
  }

  /** A field that is checked on blur must not ask a server at each key. */
  protected onEdit(field: Checked): void {
    const isOnBlur = this.judge.rules.triggers(field.path)?.every((it) => it !== 'change' && it !== 'input');
    field.holdsRemote = isOnBlur && isString(read(this.judge.model.value, field.path));
  }

  protected onEdits(before: Snapshot, after: Snapshot, move: Move): void {
    this.failed &&= this.failed.map(move).filter((path) => !!path);
    // Element and Naive UI do not check an upload when a file is chosen.
    for (const path of editedPaths(before, after)) if (isFile(snapshotAt(after, path)?.value)) this.show(path);
  }

  protected override callOff(isMoot: (request: Request) => boolean): void {
    // Element's own submit would go on to its next item, and check the new values.
    if ([...this.requests].some((it) => it.occasion === 'submit' && isMoot(it))) this.ignored.add('submit');
    super.callOff(isMoot);
  }

  protected override look(): void {
    this.items.forget();
    super.look();
  }

  protected override hasItem(name: string): boolean {
    return super.hasItem(name) && (!this.items.form || this.items.at(name).length > 0);
  }

  protected override sliceOf(check: Check): Slice {
    const errors = this.others.byPath.around(check.path).filter((it) => this.ownerOf(it.path) === check.path.join('.'));
    return errors.length && !check.fields ? { errors, warnings: [] } : super.sliceOf(check);
  }

  /** The wait lets the items show how things stand, after a `clearValidate` in the application's own `nextTick` too. */
  protected schedule(): void {
    clearTimeout(this.timer);
    const { lag } = this.items.library;
    const update = (): void => this.updateSoon();
    // An item's lag starts when the page has been drawn, however long that takes, and so must ours.
    const afterLag = (): void => void (this.timer = setTimeout(update, 2 * lag!));
    if (!this.isStopped && this.items.form) this.timer = setTimeout(lag ? afterLag : update);
    else if (this.requests.size) this.updateSoon();
  }

  protected override update(): void {
    this.ignored.clear();
    this.look();
    this.forgetCleared();
    const stale = this.findStale().map(([{ path }]) => path);
    this.listUnshown();
    const isSubmitting = [...this.requests].some(({ occasion }) => occasion === 'submit');
    if (isSubmitting && this.items.library.hasOneCheckAtATime) return;
    for (const name of this.unsure) if (!this.checked.has(name)) this.items.clear(name);
    this.unsure.clear();
    void this.checkItems(stale);
  }

  /** A field whose item has gone, or has been cleared by the application, counts as not checked. */
  private forgetCleared(): void {
    const names = [...this.checked.keys()].filter((name) => !this.unsure.has(name));
    const states = names.map((name) => this.items.at(name).map(this.items.library.isCleared));
    const isReset =
      states.flat().includes(true) && !states.flat().includes(false) && names.length === this.checked.size;
    if (isReset) return this.reset();
    const gone = new Set(names.filter((_, index) => states[index].every(Boolean)));
    for (const name of gone) this.checked.delete(name);
    this.others.drop(({ path }) => gone.has(this.ownerOf(path)!));
    this.callOff(({ name, isSubmit }) => gone.has(name) && !isSubmit);
  }

  private dropOthers(name: string): void {
    this.others.drop(({ path }) => this.ownerOf(path) === name);
  }

  /** Has the item that shows a path checked, whether or not it has been before. Says whether there is one. */
  private show(path: Path): boolean {
    const name = this.ownerOf(path);
    if (name === undefined) return false;
    if (!this.checked.has(name)) this.checked.set(name, checkedAt(this.items.all.at([name])[0]?.path ?? path));
    this.unsure.add(name);
    return true;
  }

  private checkItems(paths: Path[], isAll = false): Promise<Issue[]> {
    return this.refreshing(paths, () => this.items.check(paths, isAll));
  }

  private conclude(result: ParseResult<Values>, shown: Issue[]): ParseResult<Values> {
    const hasOurs = (name?: string): boolean => !!this.checked.get(name!)?.shown.errors.length;
    // An item may have rules of its own beside ours.
    const own = shown.filter(({ field }) => !hasOurs(field));
    const errors = [...(result.errors ?? []), ...own];
    this.failed = result.errors?.map(({ path }) => path.map(String)) ?? [];
    // An item may have come while the submit was waiting, or be above the fields that were asked for.
    for (const path of this.failed) if (!hasOurs(this.ownerOf(path))) this.show(path);
    this.listUnshown(own);
    this.unshown.value.forEach(logUnshown);
    this.items.scrollToFirst(new Set(errors.map(({ path, field }) => this.ownerOf(path.map(String)) ?? field)));
    this.schedule();
    return errors.length ? { success: false, errors } : result;
  }

  private listUnshown(own = this.unshown.value.filter(({ code }) => code === 'item')): void {
    const isHidden = ({ path }: Pick<Issue, 'path'>): boolean => !this.items.isOnShow(this.ownerOf(path.map(String)));
    const fields = (this.failed ?? []).filter((path) => isHidden({ path }));
    const check = { ...checkedAt([]), fields, holdsRemote: true };
    if (fields.length) this.judge.advance([check]);
    const ours = fields.length ? this.inWords(this.unshown, () => this.judge.sliceOf(check).errors) : [];
    const isSpread = ({ code, path }: Issue): boolean => code === 'refine' && !path.length && this.checked.size > 0;
    this.unshown.value = [...ours, ...this.others.all, ...own].filter((it) => isHidden(it) && !isSpread(it));
  }
}
