import { isVNode, nextTick, type ComponentInternalInstance, type ComponentPublicInstance, type VNode } from 'vue';
import { toPath, type Path } from '../../rule/field-path.js';
import type { Key } from '../../rule/property.js';
import { isString } from '../../rule/type.js';

// The mounted items of each library's form, behind one face.

export interface FormItem {
  readonly path: Path;
  label(): unknown;
  /** It is still on the page. */
  isMounted(): boolean;
  /** It has been told to forget its verdict. */
  isCleared(): boolean;
  /** The same for an item that had an error, where `isCleared` cannot tell once a check has begun. */
  hasLostError?(): boolean;
  clear(): void;
  /** Learns that one of our rules is being run for it. */
  onCheck?(answered: Promise<unknown>): void;
}

/** An item's error, as the library shows it. */
export interface Shown {
  path: Path;
  message: string;
}

export interface FormLibrary<Item extends FormItem = FormItem> {
  items(form: ComponentPublicInstance): Item[];
  /** Milliseconds for which an item goes on showing an error that has been cleared. */
  lag?: number;
  /** Runs all the rules of some items, and shows the outcome. In a submit, those are all that the form has. */
  check(items: Item[], form: ComponentPublicInstance, isSubmit: boolean): Promise<Shown[]>;
}

const pathOfName = (name: string | Key[]): Path => (Array.isArray(name) ? name.map(String) : toPath(name));

const shownAt = (path: Path, errors: { message: string }[] = []): Shown[] =>
  errors.map(({ message }) => ({ path, message }));

interface ElementField {
  prop: string | Key[];
  label?: string;
  validateState: string;
  validateMessage: string;
  $el?: HTMLElement;
  validate(
    trigger: string,
    callback: (valid: boolean, errors?: Record<string, { message: string }[]>) => void,
  ): Promise<unknown>;
  clearValidate(): void;
}

const element: FormLibrary<FormItem & { field: ElementField }> = {
  items: (form) =>
    (form as unknown as { fields: ElementField[] }).fields.map((field) => ({
      field,
      path: pathOfName(field.prop),
      label: () => field.label,
      isMounted: () => !!field.$el,
      isCleared: () => !field.validateState,
      hasLostError: () => !field.validateMessage,
      clear: () => field.clearValidate(),
    })),
  // The form's own `validate` takes its items one by one, so each remote check would wait for the last.
  async check(items, form, isSubmit) {
    const shown: Shown[] = [];
    const checks = items.map(({ field, path }) =>
      field.validate('', (_valid, errors = {}) => shown.push(...shownAt(path, Object.values(errors).flat()))),
    );
    await Promise.all(checks);
    const { scrollToError, scrollIntoViewOptions } = form.$props as {
      scrollToError?: boolean;
      scrollIntoViewOptions?: object;
    };
    if (isSubmit && scrollToError && shown.length) {
      await nextTick();
      (form.$el as Element).querySelector('.is-error')?.scrollIntoView(scrollIntoViewOptions);
    }
    return shown;
  },
};

/** The components of a name within a form, but not those of a form within it. The other libraries list their items nowhere. */
function componentsIn(form: ComponentPublicInstance, name: string): ComponentInternalInstance[] {
  const found: ComponentInternalInstance[] = [];
  const visit = ({ component, suspense, children }: VNode): void => {
    if (component?.type === form.$.type) return;
    if (component?.type.name === name) found.push(component);
    const below = component?.subTree ?? suspense?.activeBranch;
    if (below) visit(below);
    else if (Array.isArray(children)) for (const child of children) if (isVNode(child)) visit(child);
  };
  visit(form.$.subTree);
  return found;
}

interface NaiveItem {
  renderExplains: unknown;
  validate(): Promise<unknown>;
  restoreValidation(): void;
}

/** A passed item looks like a restored one, but has a new list of messages. This is the list that our last check left. */
const leftBy = new WeakMap<NaiveItem, unknown>();
/** Stands for that list from our answer until the item has made it. */
const BEING_MADE = Symbol();

const naive: FormLibrary<FormItem & { item: NaiveItem }> = {
  items: (form) =>
    componentsIn(form, 'FormItem').flatMap((component) => {
      const item = component.proxy as unknown as NaiveItem;
      const { props } = component;
      if (!isString(props.path)) return [];
      return {
        item,
        path: toPath(props.path),
        label: () => props.label,
        isMounted: () => !component.isUnmounted,
        isCleared: () => ![BEING_MADE, item.renderExplains].includes(leftBy.get(item)),
        clear: () => item.restoreValidation(),
        onCheck(answered: Promise<unknown>) {
          const note = (): unknown => leftBy.set(item, item.renderExplains);
          note();
          void answered.then(() => {
            leftBy.set(item, BEING_MADE);
            setTimeout(note);
          });
        },
      };
    }),
  async check(items) {
    const checks = items.map(async ({ item, path }) => {
      const shown = await item.validate().then(
        () => [],
        (errors) => shownAt(path, errors),
      );
      leftBy.set(item, item.renderExplains);
      return shown;
    });
    return (await Promise.all(checks)).flat();
  },
};

interface AntdForm {
  validateFields(names?: unknown[]): Promise<unknown>;
}

const antd: FormLibrary<FormItem & { name: unknown }> = {
  lag: 10,
  items: (form) =>
    componentsIn(form, 'AFormItem').flatMap((component) => {
      const name = (component.props.name ?? component.props.prop) as Key | Key[] | undefined;
      if (name === undefined) return [];
      const classes = (): string =>
        component.subTree.el?.className ?? component.subTree.el?.nextSibling?.className ?? '';
      return {
        name,
        path: pathOfName(Array.isArray(name) ? name : `${name}`),
        label: () => component.props.label,
        isMounted: () => !component.isUnmounted,
        // Its state shows only in its classes.
        isCleared: () => !component.props.noStyle && !/-item-(?:has-success|has-error|is-validating)/.test(classes()),
        clear: () => component.exposed?.clearValidate(),
      };
    }),
  check: (items, form, isSubmit) =>
    (form as unknown as AntdForm).validateFields(isSubmit ? undefined : items.map(({ name }) => name)).then(
      () => [],
      ({ errorFields = [] }: { errorFields?: { name: Key[]; errors: string[] }[] }) =>
        errorFields.flatMap(({ name, errors }) => errors.map((message) => ({ path: name.map(String), message }))),
    ),
};

export const formLibraries: Record<'element' | 'naive' | 'antd', FormLibrary> = { element, naive, antd };
