import { fieldsBelow, keysAt, takesAnyKey, trail } from '../../tree/trail.js';
import { escapeKey } from '../../rule/path.js';
import { isString } from '../../rule/type.js';
import { toPath, type Path } from '../../rule/field-path.js';
import { FormField, type FormRulesOptions } from './form-field.js';
import { toFormSchema } from './form-schema.js';

/** One field's rules for a form library, and the other fields whose change should check it again. */
export type FormFieldRules<Rule, Name = string> = Rule[] & { readonly dependencies: Name[] };

export const nameOf = (path: Path): string => path.map(escapeKey).join('.');

/**
 * Rules by field name. Rows come and go, so the rules of `items.2.qty` are made when they are first asked for, and
 * the object stays the same: given a new one, Element and Ant Design Vue check the whole form.
 */
export function rulesByName<Rule, Name>(
  rules: unknown,
  options: FormRulesOptions,
  toRule: (field: FormField) => Rule,
  dependencies: (field: FormField) => Name[],
): Record<string, FormFieldRules<Rule, Name>> {
  const schema = toFormSchema(rules, options);
  const { tree } = schema._parse();
  const [top] = trail(tree, []);
  const heads = new Set(keysAt(top, undefined));
  const make = (name: string): FormFieldRules<Rule, Name> => {
    const field = new FormField(schema, toPath(name), options);
    return Object.defineProperty([toRule(field)], 'dependencies', { get: () => dependencies(field) }) as FormFieldRules<
      Rule,
      Name
    >;
  };

  const named = Object.fromEntries(fieldsBelow(tree, [], undefined).map((path) => [nameOf(path), make(nameOf(path))]));
  // Vue's `markRaw`. A required mark reads the model, and a deep watcher would take that for a change of the rules.
  Object.defineProperty(named, '__v_skip', { value: true });

  const rows = new Map<string, FormFieldRules<Rule, Name>>();
  const isRow = (name: string | symbol): name is string =>
    isString(name) &&
    !(name in named) &&
    (heads.has(toPath(name)[0]) || (takesAnyKey(top) && !/^(?:__|_isVue$|then$|toJSON$|$)/.test(name)));
  return new Proxy(named, {
    has: (target, name) => name in target || isRow(name),
    get: (target, name) =>
      isRow(name) ? (rows.get(name) ?? rows.set(name, make(name)).get(name)) : Reflect.get(target, name),
  });
}
