import type { Key } from '../../rule/property.js';
import type { Issue } from '../../schema/validation-error.js';
import type { Occasion } from './answers.js';
import type { FormField } from './form-field.js';
import { LiveForm } from './live-form.js';
import { toNamePath } from './rules-by-name.js';
import { takeSnapshot, type Changes, type Snapshot } from './snapshot.js';

/** What is used of Ant Design's form instance. Only the first is sure to be there. */
interface FormInstance {
  getFieldsValue(all: true): unknown;
  getFieldsError?(): { name: Key[] }[];
  isFieldsTouched?(): boolean;
  isFieldsValidating?(names?: Key[][]): boolean;
  validateFields?(names: Key[][], options: { dirty: boolean }): Promise<unknown>;
  __INTERNAL__?: { name?: string };
}

/** `isFieldsValidating` walks all the fields. More checks than this at once come from one call, so they share its answer. */
const MOST_ASKED = 8;

/** How often to look whether the library has finished. */
const POLL_MILLISECONDS = 20;

const nextTask = (delay?: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, delay));

/** A form of Ant Design for React. It has no watcher, but calls an item's rules whenever it draws the item. */
class ReactForm extends LiveForm {
  private taken: [values: unknown, snapshot: Snapshot] | undefined = undefined;
  /** The items that have been drawn with these values. */
  private drawn: [values: unknown, names: Set<string>] | undefined = undefined;
  /** What the library has said of itself, which holds for the calls that it makes in one go. */
  private known: { mounted?: Set<string>; asked: number; shows: boolean } | undefined = undefined;
  private isScheduled = false;

  constructor(private readonly instance: FormInstance) {
    super(() => instance.getFieldsValue(true));
  }

  /** It holds no refs, so it is not searched for them each time that an item is drawn. */
  override model(): unknown {
    return this.instance.getFieldsValue(true);
  }

  noteRender(name: string): void {
    this.claim(name);
    const values = this.model();
    if (!this.drawn || this.drawn[0] !== values) {
      this.drawn = [values, new Set()];
      // Any change but `resetFields` marks a field as touched.
      if (this.checked.size && this.instance.isFieldsTouched?.() === false) this.checked.clear();
    }
    if (!this.drawn[1].size && this.checked.size) this.schedule();
    this.drawn[1].add(name);
  }

  override expectSubmit(field: FormField): void {
    if (this.willShow(field)) super.expectSubmit(field);
  }

  /** The values are never edited in place. */
  protected snapshot(): Snapshot {
    const values = this.model();
    if (!this.taken || this.taken[0] !== values) this.taken = [values, takeSnapshot(values)];
    return this.taken[1];
  }

  protected needsOwnCheck(): boolean {
    return false;
  }

  /** A control checks its own field, which counts it as checked again. `setFieldsValue` leaves it cleared. */
  protected override onChange({ replaced }: Changes): void {
    for (const name of replaced) if (!this.forced.has(name)) this.checked.delete(name);
  }

  protected override judge(field: FormField, occasion: Occasion, run: () => Promise<Issue[]>): Promise<Issue[]> {
    // Its rules were called for this check, and not to draw it.
    this.drawn?.[1].delete(field.name);
    if (this.willShow(field)) return super.judge(field, occasion, run);
    this.catchUp();
    return run();
  }

  protected schedule(): void {
    if (this.isScheduled || !this.instance.validateFields) return;
    this.isScheduled = true;
    void this.refresh();
  }

  protected override hasItem(name: string): boolean {
    if (!super.hasItem(name) || !this.instance.getFieldsError) return super.hasItem(name);
    const known = this.knownNow();
    known.mounted ??= new Set(this.instance.getFieldsError().map((field) => field.name.join('.')));
    return known.mounted.has(name);
  }

  /** Rules are not given an item's props. Its `<label>` has the text as its title, and is for the id that Ant Design made. */
  protected override itemLabel(path: Key[]): string | undefined {
    if (typeof document === 'undefined' || !this.instance.__INTERNAL__) return;
    const id = [this.instance.__INTERNAL__.name || [], path].flat().join('_');
    return document.querySelector(`label[for=${JSON.stringify(id)}]`)?.getAttribute('title') || undefined;
  }

  private async refresh(): Promise<void> {
    await this.idle();
    this.catchUp();
    this.isScheduled = false;
    // Until the rows have been drawn anew, their items have their old names. Drawing them leads here again.
    if (this.drawn?.[0] !== this.model() || !this.drawn?.[1].size) return;
    const due = this.takeDue();
    const [passed, failed] = [true, false].map((wanted) => due.filter(({ name }) => this.hasPassed(name) === wanted));
    void this.check(failed);
    // A check takes the errors of `setFields` away, so a field that still passes is left as it is.
    const verdicts = await Promise.all(passed.map((field) => this.passesQuietly(field)));
    const failing = passed.filter((_, index) => !verdicts[index]);
    if (failing.length) await this.idle().then(() => this.check(failing));
  }

  private hasPassed(name: string): boolean {
    const { errors, warnings } = this.checked.get(name)!;
    return errors?.length === 0 && !warnings.length;
  }

  private async check(fields: FormField[]): Promise<void> {
    if (!fields.length) return;
    const paths = fields.map(({ path }) => toNamePath(path));
    const validate = (): Promise<unknown> => this.instance.validateFields!(paths, { dirty: true }).catch(() => {});
    await this.during(
      { isSubmit: false },
      fields.map(({ name }) => name),
      validate,
    );
  }

  /** A new `validateFields` makes a submit that is still running fail as out of date. An event's check has no such listener. */
  private async idle(): Promise<void> {
    await nextTask();
    while (this.instance.isFieldsValidating?.() && !this.isCheckingForEvent()) await nextTask(POLL_MILLISECONDS);
  }

  /** Under `validateOnly`, a check is neither shown nor a submit. */
  private willShow({ path }: FormField): boolean {
    const known = this.knownNow();
    if (known.asked++ < MOST_ASKED) known.shows = this.instance.isFieldsValidating?.([toNamePath(path)]) ?? true;
    return known.shows;
  }

  private knownNow(): NonNullable<ReactForm['known']> {
    if (!this.known) queueMicrotask(() => (this.known = undefined));
    return (this.known ??= { asked: 0, shows: true });
  }
}

/** By a function of the instance, since rules are given a new copy of the instance itself now and then. */
const forms = new WeakMap<object, ReactForm>();

/** The form for which Ant Design has called a rule of `field`. */
export function reactFormOf(instance: FormInstance, { name }: FormField): LiveForm {
  const form = forms.get(instance.getFieldsValue) ?? new ReactForm(instance);
  forms.set(instance.getFieldsValue, form);
  form.noteRender(name);
  return form;
}
