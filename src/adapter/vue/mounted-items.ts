import {
  getCurrentInstance,
  isVNode,
  toValue,
  type ComponentPublicInstance,
  type MaybeRefOrGetter,
  type VNode,
} from 'vue';
import { toPath, type Path } from '../../rule/field-path.js';
import type { Key } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { SchemaError } from '../../validator/schema-error.js';
import { ByPath } from '../forms/by-path.js';
import { labelText } from '../forms/library-rules.js';
import { isHiddenCopy } from '../forms/mix-ups.js';
import { toIssue } from '../forms/verdict.js';
import { elementOf, type FormLibrary, type Item } from './form-libraries.js';

interface Mounted {
  path: Path;
  item: Item;
}

const pathOfName = (name: string | Key[]): Path => (Array.isArray(name) ? name.map(String) : toPath(`${name}`));

function nearest(from: Item | null, isWanted: (component: Item) => boolean): Item | undefined {
  while (from && !isWanted(from)) from = from.parent;
  return from ?? undefined;
}

/** The items of a form component. To list them takes a walk, so the list is kept until it is said to be old. */
export class MountedItems {
  private index: ByPath<Mounted> | undefined = undefined;
  /** Those that have been seen, or have looked up their rules. A step that `KeepAlive` has put aside is in no tree. */
  private drawn = new Set<Item>();
  private observer: MutationObserver | undefined = undefined;

  constructor(
    readonly library: FormLibrary,
    private readonly component: MaybeRefOrGetter<unknown>,
  ) {}

  /** Hears when a label changes that has been read from the page. */
  onRelabel = (): void => {};

  /** `undefined` while it is not mounted. */
  get form(): ComponentPublicInstance | undefined {
    const form = toValue(this.component) as ComponentPublicInstance | null | undefined;
    return form?.$?.type.name === this.library.formName ? form : undefined;
  }

  refuseOtherComponent(): void {
    if (!toValue(this.component) || this.form) return;
    const advice =
      'If a component of yours wraps it, expose its ref and pass a getter: form: () => wrapper.value?.form';
    throw new SchemaError(`form must be the ref of the <${this.library.tag}> itself. ${advice}`);
  }

  forget(): void {
    this.index = undefined;
  }

  noteLookUp(): void {
    const item = nearest(getCurrentInstance(), ({ type }) => type.name === this.library.itemName);
    if (item) this.drawn.add(item);
    this.forget();
  }

  stop(): void {
    this.observer?.disconnect();
    this.drawn.clear();
  }

  get all(): ByPath<Mounted> {
    const { form } = this;
    return form ? (this.index ??= new ByPath(this.list(form))) : new ByPath();
  }

  at(name: string): Item[] {
    return this.all.at([name]).flatMap(({ item }) => (item.isUnmounted ? [] : item));
  }

  /** The keys of an object that lead to an item. `undefined` for all, if it is within one. */
  keysBelow(path: Key[]): string[] | undefined {
    const items = this.all.around(path);
    if (!this.form || items.some((it) => it.path.length <= path.length)) return;
    return [...new Set(items.map((it) => it.path[path.length]))];
  }

  /** Whether the user would see an error on it. */
  isOnShow(name = ''): boolean {
    const isHidden = (item: Item): unknown =>
      item.props.noStyle || nearest(item, (it) => it.isDeactivated) || elementOf(item)?.checkVisibility?.() === false;
    return !this.at(name).every(isHidden);
  }

  hasLostError(name: string): boolean {
    return this.at(name).some(this.library.hasLostError ?? this.library.isCleared);
  }

  clear(name: string): void {
    this.at(name).forEach(this.library.clear);
  }

  /** Runs all the rules of some items, and gives the errors that they show. */
  async check(paths: Path[], isAll: boolean): Promise<Issue[]> {
    const items = [...new Set(paths.flatMap((path) => this.at(path.join('.'))))];
    const shown = items.length ? await this.library.check(items, this.form!, isAll) : [];
    const issues = shown.flatMap(({ name, messages }) => messages.map((it) => toIssue(pathOfName(name), it, 'item')));
    return issues.filter(({ path }) => !isHiddenCopy(path));
  }

  /** As the library's own submit does, if its form is told to. */
  scrollToFirst(names: Set<string>): void {
    const how = this.form && this.library.scrolling?.(this.form.$props);
    const first = this.all.within([]).find(({ path }) => names.has(path.join('.')) && this.isOnShow(path.join('.')));
    // An application's tests may run where nothing scrolls.
    if (first && how !== undefined) elementOf(first.item)?.scrollIntoView?.(how);
  }

  /** A label in a slot may be any component, so it is read from the page. */
  labelOf(name: string): string | undefined {
    const item = this.at(name).find(({ props, slots }) => props.label || slots.label);
    if (!item?.slots.label && isString(item?.props.label)) return labelText(item.props.label);
    const element = item && elementOf(item)?.querySelector(this.library.label);
    if (!element) return;
    this.observer ??= new MutationObserver(() => this.onRelabel());
    this.observer.observe(element, { subtree: true, childList: true, characterData: true });
    return labelText(element.textContent);
  }

  private list(form: ComponentPublicInstance): Mounted[] {
    const { itemName, nameOf } = this.library;
    const inTree: Item[] = [];
    const visit = ({ component, suspense, children }: VNode): void => {
      if (component?.type === form.$.type) return;
      if (component?.type.name === itemName) inTree.push(component);
      const below = component?.subTree ?? suspense?.activeBranch;
      if (below) visit(below);
      else if (Array.isArray(children)) for (const child of children) if (isVNode(child)) visit(child);
    };
    visit(form.$.subTree);
    const isOwn = (item: Item): boolean =>
      !item.isUnmounted && nearest(item, (it) => it.type === form.$.type) === form.$;
    this.drawn = new Set([...inTree, ...[...this.drawn].filter(isOwn)]);
    const mounted = [...this.drawn].map((item) => ({ item, path: pathOfName(nameOf(item) ?? '') }));
    return mounted.filter(({ path }) => path.length && !isHiddenCopy(path));
  }
}
