import { toPath, type Path } from '../../rule/field-path.js';
import { escapeKey } from '../../rule/path.js';
import { isIndex } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { didYouMean } from '../../syntax/nearest.js';
import type { Node } from '../../tree/node.js';
import { fieldsBelow, hasRules, keysAt, takesAnyKey, trail } from '../trail.js';
import { warnInDevelopment } from '../warn.js';
import { FormField, type FormRules } from './form-field.js';

/** One field's rules for a form library, and the other fields whose change should check it again. */
export type FormFieldRules<Rule, Name = string> = Rule[] & { readonly dependencies: Name[] };

export const nameOf = (path: Path): string => path.map(escapeKey).join('.');

/** A field's name as Ant Design takes it: `['items', 2, 'qty']`. */
export type NamePath = (string | number)[];

/** Ant Design compares names key by key, and its lists count their rows in numbers. */
export const toNamePath = (path: Path): NamePath => path.map((key) => (isIndex(key) ? +key : key));

/** How one library wants a field's rules. */
export interface Binding<Rule, Name> {
  toRules(field: FormField): Rule[];
  dependencies(field: FormField): Name[];
  /** Learns of each look-up. `isRow`: nothing but a form item would have asked for this name. */
  onLookUp?(field: FormField, isRow: boolean): void;
  /** Give rules for any name, also one that the schema does not have. */
  takesAnyName?: boolean;
  /** Only the user's code looks names up. A library that does so asks for every item's, whether it has rules or not. */
  isAskedByUser?: boolean;
}

/** What Vue, promises and JSON ask of any object. */
const PROBE = /^(?:__|_isVue$|then$|toJSON$|$)/;

/** What to say of a name that no rule reaches, if it is likely a slip. */
function describeSlip(tree: Node, name: string, isAskedByUser = false): string | undefined {
  const path = toPath(name);
  if (hasRules(tree, path)) return;
  const depth = path.findIndex((_, at) => !hasRules(tree, path.slice(0, at + 1)));
  const advice = didYouMean(path[depth], keysAt(trail(tree, path)[depth], undefined));
  if (advice || (isAskedByUser && depth > 0))
    return `The form has no rules for "${name}", so it passes any value${advice}`;
}

/**
 * Rules by field name. Rows come and go, so the rules of `items.2.qty` are made when they are first asked for, and
 * the object stays the same: given a new one, Element and Ant Design Vue check the whole form.
 */
export function rulesByName<Rule, Name>(
  rules: FormRules,
  binding: Binding<Rule, Name>,
): Record<string, FormFieldRules<Rule, Name>> {
  const { tree } = rules.schema._parse();
  const [top] = trail(tree, []);
  const heads = new Set(keysAt(top, undefined));
  const takesAnyName = binding.takesAnyName || takesAnyKey(top);
  const made = new Map<string, [FormField, FormFieldRules<Rule, Name>]>();
  const make = (name: string): FormFieldRules<Rule, Name> => {
    if (!made.has(name)) {
      const field = new FormField(rules, toPath(name));
      const list = Object.defineProperty(binding.toRules(field), 'dependencies', {
        get: () => binding.dependencies(field),
      });
      made.set(name, [field, list as FormFieldRules<Rule, Name>]);
    }
    return made.get(name)![1];
  };

  const named = Object.fromEntries(fieldsBelow(tree, [], undefined).map((path) => [nameOf(path), make(nameOf(path))]));
  // Vue's `markRaw`. A required mark reads the model, and a deep watcher would take that for a change of the rules.
  Object.defineProperty(named, '__v_skip', { value: true });

  const isRow = (name: string | symbol): name is string =>
    isString(name) && !(name in named) && (heads.has(toPath(name)[0]) || (takesAnyName && !PROBE.test(name)));
  return new Proxy(named, {
    has: (target, name) => name in target || isRow(name),
    get(target, name) {
      if (isString(name) && !(name in target) && !made.has(name) && !PROBE.test(name)) {
        warnInDevelopment(() => describeSlip(tree, name, binding.isAskedByUser));
      }
      const list = isRow(name) ? make(name) : Reflect.get(target, name);
      const [field] = made.get(name as string) ?? [];
      if (field) binding.onLookUp?.(field, !(name in target));
      return list;
    },
  });
}
