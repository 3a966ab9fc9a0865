import { toPath, type Path } from '../../rule/field-path.js';
import { escapeKey } from '../../rule/path.js';
import { isIndex } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { didYouMean } from '../../syntax/nearest.js';
import { memoized, once, type Node } from '../../tree/node.js';
import { fieldsBelow, hasRules, keysAt, takesAnyKey, trail } from '../trail.js';
import { warnInDevelopment } from '../warn.js';
import type { FormRules } from './form-rules.js';

/** One field's rules for a form library, and the other fields whose change should check it again. */
export type FormFieldRules<Rule, Name = string> = Rule[] & { readonly dependencies: Name[] };

export const nameOf = (path: Path): string => path.map(escapeKey).join('.');

/** A field's name as Ant Design takes it: `['items', 2, 'qty']`. */
export type NamePath = (string | number)[];

/** Ant Design compares names key by key, and its lists count their rows in numbers. */
export const toNamePath = (path: Path): NamePath => path.map((key) => (isIndex(key) ? +key : key));

/** How one library wants a field's rules. */
export interface Binding<Rule, Name> {
  toRules(path: Path, rules: FormRules): Rule[];
  dependencies(path: Path, rules: FormRules): Name[];
  /** Learns of each look-up. `isRow`: nothing but a form item would have asked for this name. */
  onLookUp?(name: string, isRow: boolean): void;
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
 * Rules by field name. Rows come and go and the rules may change, so those of a field are made when they are asked for.
 * The object stays the same: given a new one, Element and Ant Design Vue check the whole form.
 */
export function rulesByName<Rule, Name>(
  rulesNow: (name?: string) => FormRules,
  binding: Binding<Rule, Name>,
): Record<string, FormFieldRules<Rule, Name>> {
  const viewOf = memoized((rules: FormRules) => {
    const { tree } = rules.schema._parse();
    const [top] = trail(tree, []);
    const heads = new Set(keysAt(top, undefined));
    const takesAnyName = binding.takesAnyName || takesAnyKey(top);
    const names = once(() => new Set(fieldsBelow(tree, [], undefined).map(nameOf)));
    const made = new Map<string, FormFieldRules<Rule, Name> | undefined>();
    const make = (name: string): FormFieldRules<Rule, Name> | undefined => {
      const path = toPath(name);
      if (!names().has(name)) warnInDevelopment(() => describeSlip(tree, name, binding.isAskedByUser));
      if (!heads.has(path[0]) && !takesAnyName) return;
      const get = (): Name[] => binding.dependencies(path, rules);
      return Object.defineProperty(binding.toRules(path, rules), 'dependencies', { get }) as FormFieldRules<Rule, Name>;
    };
    return { names, at: (name: string) => (made.has(name) ? made : made.set(name, make(name))).get(name) };
  });
  let latest = viewOf(rulesNow());
  const viewFor = (name: string): typeof latest => (latest = viewOf(rulesNow(name)));
  // Whoever only probes the object must not come to depend on the rules.
  const isField = (name: string | symbol): name is string =>
    isString(name) && (latest.names().has(name) || !(PROBE.test(name) || name in Object.prototype));

  // Vue's `markRaw`. A required mark reads the model, and a deep watcher would take that for a change of the rules.
  const unwatched = Object.defineProperty({}, '__v_skip', { value: true, configurable: true });
  const rules: Record<string, FormFieldRules<Rule, Name>> = new Proxy(unwatched, {
    has: (target, name) => (isField(name) ? !!viewFor(name).at(name) : name in target),
    ownKeys: () => [...viewOf(rulesNow()).names()],
    getOwnPropertyDescriptor: (_, name) =>
      isField(name) && viewFor(name).names().has(name)
        ? { get: () => rules[name], enumerable: true, configurable: true }
        : undefined,
    get(target, name) {
      if (!isField(name)) return Reflect.get(target, name);
      const { at, names } = viewFor(name);
      if (at(name)) binding.onLookUp?.(toPath(name).join('.'), !names().has(name));
      return at(name);
    },
  });
  return rules;
}
