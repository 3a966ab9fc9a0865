import type { Hooks } from '../../engine/call.js';
import { read, type Path } from '../../rule/field-path.js';
import type { Key } from '../../rule/property.js';
import { Burst } from './burst.js';
import { ByPath } from './by-path.js';
import type { FormRules } from './form-rules.js';
import type { Occasion } from './form.js';
import type { Slice } from './judge.js';
import { labelText } from './library-rules.js';
import { isAlike, LiveForm, type Checked } from './live-form.js';
import { toNamePath } from './rules-by-name.js';

type FieldState = { name: Key[]; errors: unknown[] };

/** What is used of Ant Design's form instance. Only the first is sure to be there. */
interface FormInstance {
  getFieldsValue(all: true): unknown;
  getFieldsError?(): FieldState[];
  getFieldInstance?(name: Key[]): unknown;
  isFieldsTouched?(): boolean;
  isFieldsValidating?(names?: Key[][]): boolean;
  validateFields?(names: Key[][]): Promise<unknown>;
  setFields?(fields: FieldState[]): void;
  __INTERNAL__?: { name?: string };
}

/** The element of a control, whose ref may be that or a handle. */
function elementOf(control: unknown): Element | undefined {
  const { nativeElement, input, resizableTextArea } = Object(control);
  return [control, nativeElement, input, resizableTextArea?.textArea].find((it) => it instanceof Element);
}

/** How often to look whether the library's submit has ended. */
const POLL_MILLISECONDS = 20;

/** A form of Ant Design for React. It has no watcher, but calls an item's rules whenever it draws the item. */
class ReactForm extends LiveForm {
  private calledWith: unknown;
  private drawnWith: unknown;
  private hasDrawn = false;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  /** The library's fields by name. To list them takes a walk, so this is kept until the form looks again. */
  private fields: Map<string, FieldState> | undefined = undefined;
  private readonly trials = new Burst();
  private isTrial = false;

  constructor(
    rules: () => FormRules,
    private readonly instance: FormInstance,
  ) {
    super(rules, () => instance.getFieldsValue(true));
  }

  /** The library has called an item's rules, to draw the item or to check it. */
  noteCall(name: string): void {
    const values = this.instance.getFieldsValue(true);
    // Any change but `resetFields` marks a field as touched.
    if (values !== this.calledWith && this.checked.size && this.instance.isFieldsTouched?.() === false) {
      this.checked.clear();
      this.callOff(() => true);
    }
    this.claimed.add(name);
    [this.calledWith, this.hasDrawn] = [values, true];
    // A list is checked as soon as a row is removed, which may be before React has drawn the other rows anew.
    if (!this.hasRows(name, values)) this.drawnWith = values;
    if (this.checked.size || this.unsure.size) this.schedule();
  }

  /** Under `validateOnly`, a check is neither shown nor a submit. */
  override request(path: Path, occasion?: Occasion): Promise<Slice> {
    if (!occasion && this.trials.next(path.join('.')) !== 'shared') this.isTrial = !this.isWaiting(path);
    return super.request(path, this.isTrial ? 'trial' : occasion);
  }

  /** Rules are not given an item's props, but its `<label>` is for the id that Ant Design has made from its name. */
  override hooks(): Hooks {
    let labels: ByPath<{ path: string[]; label: Element }> | undefined;
    const label = (path: Key[]): string | undefined => {
      labels ??= new ByPath(this.labels().map((label) => ({ path: [label.getAttribute('for')!], label })));
      const [own, other] = labels.at([[this.instance.__INTERNAL__?.name || [], path].flat().join('_')]);
      return other ? undefined : labelText(own?.label.getAttribute('title') || own?.label.textContent);
    };
    return { label };
  }

  /** A control checks its own field, which counts it as checked again. `setFieldsValue` leaves it cleared. */
  protected onEdit({ path }: Checked): void {
    if (!this.unsure.has(path.join('.'))) this.checked.delete(path.join('.'));
  }

  protected override look(): void {
    this.fields = undefined;
    super.look();
  }

  protected override hasItem(name: string): boolean {
    return super.hasItem(name) && (!this.instance.getFieldsError || this.mounted().has(name));
  }

  protected schedule(delay = 0): void {
    this.timer ??= setTimeout(() => this.updateSoon(), delay);
  }

  private hasRows(name: string, values: unknown): boolean {
    const list = read(values, name.split('.'));
    return Array.isArray(list) && list.length > 0 && [...this.claimed].some((it) => it.startsWith(`${name}.`));
  }

  private mounted(): Map<string, FieldState> {
    return (this.fields ??= new Map(this.instance.getFieldsError?.().map((it) => [it.name.join('.'), it])));
  }

  private isWaiting(path: Path): boolean {
    return this.instance.isFieldsValidating?.([toNamePath(path)]) ?? true;
  }

  /** Those of this form. Another on the page may use the same ids. */
  private labels(): Element[] {
    if (typeof document === 'undefined' || !this.instance.__INTERNAL__) return [];
    const controls = [...this.mounted().values()].map(({ name }) => this.instance.getFieldInstance?.(name));
    return [...(controls.map(elementOf).find(Boolean)?.closest('form') ?? document).querySelectorAll('label[for]')];
  }

  protected override update(): void {
    const { judge, instance, unsure } = this;
    [this.timer, this.fields] = [undefined, undefined];
    // A getter of `meta` may give something new each time, so an answer that comes in is no reason to read it.
    if (this.hasDrawn && !this.requests.size) judge.useRules(this.rules());
    this.hasDrawn = false;
    this.catchUp();
    judge.forget();
    // `setFieldsValue` has ended the item's wait.
    this.callOff((it) => it.isSubmit && judge.isOpen(it) && !this.isWaiting(it.path));
    const stale = this.findStale();
    // Until the rows have been drawn anew, their items have their old names. Drawing them leads here again.
    if (unsure.size && this.drawnWith !== judge.model.value) return;
    // A new `validateFields` makes a submit that is still running fail as out of date.
    const isTyping = [...this.requests].some(({ occasion }) => occasion === 'event');
    if ((stale.length || unsure.size) && !isTyping && instance.isFieldsValidating?.())
      return this.schedule(POLL_MILLISECONDS);

    for (const name of this.checked.keys()) if (!this.hasItem(name)) this.checked.delete(name);
    const blank = [...unsure].flatMap((it) => this.mounted().get(it) ?? []).filter(({ errors }) => errors.includes(''));
    if (blank.length) instance.setFields?.(blank.map(({ name }) => ({ name, errors: [] })));
    unsure.clear();
    // A check takes the errors of `setFields` away, so a field that still passes is left as it is.
    const due = stale.filter(([it, slice]) => !isAlike(it.shown, slice));
    const paths = due.map(([{ path }]) => path);
    if (due.length)
      void this.refreshing(paths, async () => instance.validateFields?.(paths.map(toNamePath)).catch(() => {}));
  }
}

/** By a function of the instance, since rules are given a new copy of the instance itself now and then. */
const forms = new WeakMap<object, Map<string, ReactForm>>();

/** The form for which Ant Design has called a field's rule. Rules for the same `fields` are taken for a new version. */
export function reactFormOf(instance: FormInstance, rules: () => FormRules, fields: string, name: string): LiveForm {
  const byFields = forms.get(instance.getFieldsValue) ?? new Map<string, ReactForm>();
  const form = byFields.get(fields) ?? new ReactForm(rules, instance);
  forms.set(instance.getFieldsValue, byFields.set(fields, form));
  form.rules = rules;
  form.noteCall(name);
  return form;
}
