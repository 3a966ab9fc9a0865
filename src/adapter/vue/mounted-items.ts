import { nextTick, toValue, type ComponentPublicInstance, type MaybeRefOrGetter } from 'vue';
import { startsWith, type Path } from '../../rule/field-path.js';
import { isString } from '../../rule/type.js';
import type { FormItem, FormLibrary, Shown } from './form-libraries.js';

/** The items of a form component, by field name. To list them takes a walk, so the list is kept until it is said to be old. */
export class MountedItems {
  private index: Map<string, FormItem[]> | undefined = undefined;

  constructor(
    private readonly library: FormLibrary,
    private readonly component: MaybeRefOrGetter<unknown>,
  ) {}

  /** `undefined` while it is not mounted. */
  get form(): ComponentPublicInstance | undefined {
    return (toValue(this.component) as ComponentPublicInstance | null) ?? undefined;
  }

  forget(): void {
    this.index = undefined;
  }

  names(): string[] {
    return [...this.all().keys()];
  }

  at(name: string): FormItem[] {
    return (this.all().get(name) ?? []).filter((item) => item.isMounted());
  }

  below(path: Path): FormItem[] {
    return [...this.all().values()].flat().filter((item) => startsWith(item.path, path));
  }

  labelAt(name: string): string | undefined {
    const labels = this.at(name).map((item) => item.label());
    return labels.find(isString)?.replace(/\s?[:：]\s?$/, '') || undefined;
  }

  async check(names: string[], isSubmit: boolean): Promise<Shown[]> {
    const items = names.flatMap((name) => this.at(name));
    return items.length ? this.library.check(items, this.form!, isSubmit) : [];
  }

  /** Resolves once the items show how things stand, after a `clearValidate` in the application's own `nextTick` too. */
  async drawn(): Promise<void> {
    const { lag } = this.library;
    await nextTick();
    await nextTick();
    if (lag) await new Promise((resolve) => setTimeout(resolve, 2 * lag));
  }

  private all(): Map<string, FormItem[]> {
    const { form } = this;
    if (!form) return new Map();
    if (!this.index) {
      this.index = new Map();
      for (const item of this.library.items(form)) {
        const name = item.path.join('.');
        this.index.set(name, [...(this.index.get(name) ?? []), item]);
      }
    }
    return this.index;
  }
}
