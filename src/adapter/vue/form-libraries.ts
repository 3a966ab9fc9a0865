// How each library's form items are read and driven. Only what the oldest supported versions expose is used.
import type { ComponentInternalInstance, ComponentPublicInstance } from 'vue';
import type { Key } from '../../rule/property.js';

export type Item = ComponentInternalInstance;

/** What an item shows after a check. */
export interface Shown {
  name: string | Key[];
  messages: string[];
}

export interface FormLibrary {
  /** The form's tag, and the names of its component and of the item's. */
  tag: string;
  formName: string;
  itemName: string;
  /** The selector of a label's text within its item. */
  label: string;
  /** Milliseconds for which an item goes on showing an error that has been cleared. */
  lag?: number;
  /** To check some items makes a submit of its own that is still waiting fail. */
  hasOneCheckAtATime?: boolean;
  nameOf(item: Item): string | Key[] | undefined;
  /** Whether it has been told to forget its verdict. `undefined` if it shows none. */
  isCleared(item: Item): boolean | undefined;
  /** The same for an item that had an error, where `isCleared` cannot tell once a check has begun. */
  hasLostError?(item: Item): boolean;
  clear(item: Item): void;
  /** Learns that one of our rules is being run for an item. */
  onCheck?(item: Item, answered: Promise<unknown>): void;
  /** Runs all the rules of some items, and shows the outcome. `isAll`: they stand for the whole form. */
  check(items: Item[], form: ComponentPublicInstance, isAll: boolean): Promise<Shown[]>;
  /** The form's props that ask it to scroll to its first error, and how. */
  scrolling?(props: Record<string, unknown>): ScrollIntoViewOptions | boolean | undefined;
}

const messagesOf = (errors: { message: string }[]): string[] => errors.map(({ message }) => message);

const element: FormLibrary = {
  tag: 'el-form',
  formName: 'ElForm',
  itemName: 'ElFormItem',
  label: '[class*="form-item__label"]',
  nameOf: ({ props }) => props.prop as string | Key[],
  isCleared: ({ exposed }) => !exposed!.validateState.value,
  hasLostError: ({ exposed }) => !exposed!.validateMessage.value,
  clear: ({ exposed }) => exposed!.clearValidate(),
  // The form's own `validate` takes its items one by one, so each remote check would wait for the last.
  check: (items) =>
    Promise.all(
      items.map(async (item) => {
        const errors = await item.exposed!.validate('').then(
          () => [],
          (fields = {}) => Object.values(fields).flat(),
        );
        return { name: element.nameOf(item)!, messages: messagesOf(errors) };
      }),
    ),
  scrolling: ({ scrollToError, scrollIntoViewOptions }) =>
    scrollToError ? (scrollIntoViewOptions ?? true) : undefined,
};

interface NaiveItem {
  renderExplains: unknown;
  validate(): Promise<unknown>;
  restoreValidation(): void;
}

const naiveItem = ({ proxy }: Item): NaiveItem => proxy as unknown as NaiveItem;

/** A passed item looks like a restored one, but has a new list of messages. This is the list that our last check left. */
const leftBy = /* @__PURE__ */ new WeakMap<Item, unknown>();
/** Stands for that list from our answer until the item has made it. */
const BEING_MADE = Symbol();

const noteList = (item: Item): unknown => leftBy.set(item, naiveItem(item).renderExplains);

const naive: FormLibrary = {
  tag: 'n-form',
  formName: 'Form',
  itemName: 'FormItem',
  label: '[class*="form-item-label__text"]',
  nameOf: ({ props }) => props.path as string,
  isCleared: (item) => ![BEING_MADE, naiveItem(item).renderExplains].includes(leftBy.get(item)),
  clear: (item) => naiveItem(item).restoreValidation(),
  onCheck(item, answered) {
    noteList(item);
    void answered.then(() => {
      leftBy.set(item, BEING_MADE);
      setTimeout(() => leftBy.get(item) === BEING_MADE && noteList(item));
    });
  },
  check: (items) =>
    Promise.all(
      items.map(async (item) => {
        const messages = await naiveItem(item)
          .validate()
          .then(() => [], messagesOf);
        noteList(item);
        return { name: naive.nameOf(item)!, messages };
      }),
    ),
};

interface AntdForm {
  validateFields(names?: unknown[]): Promise<unknown>;
}

const antd: FormLibrary = {
  tag: 'a-form',
  formName: 'AForm',
  itemName: 'AFormItem',
  label: 'label',
  lag: 10,
  hasOneCheckAtATime: true,
  nameOf: ({ props }) => (props.name ?? props.prop) as string | Key[],
  // Its state shows only in its classes.
  isCleared: (item) =>
    item.props.noStyle
      ? undefined
      : !/-item-(?:has-success|has-error|is-validating)/.test(elementOf(item)?.className ?? ''),
  clear: ({ exposed }) => exposed!.clearValidate(),
  check: (items, form, isAll) =>
    (form as unknown as AntdForm).validateFields(isAll ? undefined : items.map(antd.nameOf)).then(
      () => [],
      ({ errorFields = [] }: { errorFields?: { name: Key[]; errors: string[] }[] }) =>
        errorFields.map(({ name, errors }) => ({ name, messages: errors })),
    ),
  scrolling: ({ scrollToFirstError }) => (scrollToFirstError ? { block: 'nearest', ...scrollToFirstError } : undefined),
};

/** An item's outermost element, which may follow the empty text that starts a fragment. */
export function elementOf({ subTree }: Item): Element | undefined {
  const node = subTree?.el as Element | null | undefined;
  return (node?.nodeType === 1 ? node : node?.nextElementSibling) ?? undefined;
}

export const formLibraries: Record<'element' | 'naive' | 'antd', FormLibrary> = { element, naive, antd };
