import type { Hooks } from '../../engine/call.js';
import type { Path } from '../../rule/field-path.js';
import type { Key } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { Burst } from './burst.js';
import { ByPath } from './by-path.js';
import type { FormRules } from './form-rules.js';
import { PASSED, type Occasion } from './form.js';
import type { Slice } from './judge.js';
import { labelText } from './library-rules.js';
import { LiveForm, type Checked } from './live-form.js';
import { toNamePath } from './rules-by-name.js';

type FieldState = { name: Key[] } & Record<keyof Slice, unknown[]>;

/** What is used of Ant Design's form instance. Only the first is sure to be there. */
interface FormInstance {
  getFieldsValue(all: true): unknown;
  getFieldsError?(): FieldState[];
  getFieldInstance?(name: Key[]): unknown;
  isFieldsTouched?(): boolean;
  isFieldsValidating?(names: Key[][]): boolean;
  setFields?(fields: FieldState[]): void;
  __INTERNAL__?: { name?: string };
}

/** The element of a control, whose ref may be that or a handle. */
function elementOf(control: unknown): Element | undefined {
  const { nativeElement, input, resizableTextArea } = Object(control);
  return [control, nativeElement, input, resizableTextArea?.textArea].find((it) => it instanceof Element);
}

/** A field's state with `slice` in place of `shown`. The messages of `setFields` and of the item's own rules stay. */
function withSlice(state: FieldState, shown: Slice, slice: Slice): FieldState {
  const [errors, warnings] = (['errors', 'warnings'] as const).map((kind) => {
    const [before, now] = [shown, slice].map((it) => it[kind].map(({ message }) => message as unknown));
    const isOthers = (it: unknown): boolean => (isString(it) ? !!it.trim() && !before.includes(it) : !before.length);
    return [...new Set([...now, ...state[kind].filter(isOthers)])];
  });
  return { name: state.name, errors, warnings };
}

/** A form of Ant Design for React. It has no watcher, but calls an item's rules whenever it draws the item. */
class ReactForm extends LiveForm {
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
    if (values !== this.drawnWith && this.checked.size && this.instance.isFieldsTouched?.() === false) {
      this.checked.clear();
      this.callOff(() => true);
    }
    this.claimed.add(name);
    [this.drawnWith, this.hasDrawn] = [values, true];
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

  protected schedule(): void {
    this.timer ??= setTimeout(() => this.guarded([...this.requests], () => this.refresh()));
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

  private refresh(): void {
    const { judge, checked, unsure } = this;
    [this.timer, this.fields] = [undefined, undefined];
    // Rules that are made in a component are new each time that it is drawn, which a validator's own `setState` causes.
    if (this.hasDrawn && !this.requests.size && judge.useRules(this.rules()))
      for (const field of checked.values()) field.holdsRemote = true;
    this.hasDrawn = false;
    for (const name of checked.keys()) if (!this.hasItem(name)) checked.delete(name);
    this.catchUp();
    judge.forget();
    // `setFieldsValue` has ended the item's wait.
    this.callOff((it) => it.isSubmit && judge.isOpen(it) && !this.isWaiting(it.path));
    const stale = this.findStale();
    // Until the rows have been drawn anew, their items have their old names. Drawing them leads here again.
    if (unsure.size && this.drawnWith !== judge.model.value) return;

    const cleared = [...unsure].filter((name) => !this.checked.has(name)).flatMap((it) => this.mounted().get(it) ?? []);
    const states = cleared.map((state) => withSlice(state, PASSED, PASSED));
    for (const [field, slice] of stale) {
      const state = this.mounted().get(field.path.join('.'));
      if (!state || judge.isOpen({ ...field, holdsRemote: false })) continue;
      states.push(withSlice(state, field.shown, slice));
      field.shown = slice;
    }
    unsure.clear();
    // `validateFields` would make a submit that is still waiting fail.
    if (states.length) this.instance.setFields?.(states);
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
