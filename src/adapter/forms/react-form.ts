import type { Key } from '../../rule/property.js';
import type { FormField } from './form-field.js';
import { LiveForm } from './live-form.js';
import { toNamePath } from './rules-by-name.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';

/** What is used of Ant Design's form instance. Only the first is sure to be there. */
interface FormInstance {
  getFieldsValue(all: true): unknown;
  getFieldsError?(): { name: Key[] }[];
  isFieldsTouched?(): boolean;
  validateFields?(names: Key[][], options: { dirty: boolean }): Promise<unknown>;
  __INTERNAL__?: { name?: string };
}

/** A form of Ant Design for React. It has no watcher, but calls an item's rules whenever it draws the item. */
class ReactForm extends LiveForm {
  private taken: [values: unknown, snapshot: Snapshot, isReset: boolean] | undefined = undefined;
  private mounted: Set<string> | undefined = undefined;
  private isScheduled = false;

  constructor(private readonly instance: FormInstance) {
    super(() => instance.getFieldsValue(true));
  }

  noteRender(name: string): void {
    this.claim(name);
    if (this.checked.size && this.taken?.[0] !== this.model()) this.schedule();
  }

  /** The values are never edited in place. */
  protected snapshot(): Snapshot {
    const values = this.model();
    if (!this.taken || this.taken[0] !== values) {
      // Any other change marks a field as touched.
      this.taken = [values, takeSnapshot(values), this.instance.isFieldsTouched?.() === false];
    }
    return this.taken[1];
  }

  protected isCleared(): boolean {
    return this.taken![2];
  }

  /** A control checks its own field, and `setFieldsValue` clears it. */
  protected needsOwnCheck(): boolean {
    return false;
  }

  /** In a task of its own: a new `validateFields` makes one that is still running fail as out of date. */
  protected schedule(): void {
    if (this.isScheduled || !this.instance.validateFields) return;
    this.isScheduled = true;
    setTimeout(() => {
      this.catchUp();
      this.isScheduled = false;
      const fields = this.takeDue();
      if (!fields.length) return;
      const names = fields.map(({ path }) => toNamePath(path));
      const check = (): Promise<unknown> => this.instance.validateFields!(names, { dirty: true }).catch(() => {});
      void this.during(
        { isSubmit: false },
        fields.map(({ name }) => name),
        check,
      );
    });
  }

  protected override hasItem(name: string): boolean {
    if (!super.hasItem(name)) return false;
    if (!this.mounted && this.instance.getFieldsError) {
      this.mounted = new Set(this.instance.getFieldsError().map((field) => field.name.join('.')));
      queueMicrotask(() => (this.mounted = undefined));
    }
    return this.mounted?.has(name) ?? true;
  }

  /** Rules are not given an item's props. Its `<label>` has the text as its title, and is for the id that Ant Design made. */
  protected override itemLabel(path: Key[]): string | undefined {
    if (typeof document === 'undefined' || !this.instance.__INTERNAL__) return;
    const id = [this.instance.__INTERNAL__.name || [], path].flat().join('_');
    return document.querySelector(`label[for=${JSON.stringify(id)}]`)?.getAttribute('title') || undefined;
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
