import { isIndex } from '../../rule/property.js';
import type { Checked, ObjectRules } from '../object-rules.js';
import type { FormField, FormRulesOptions } from './form-field.js';
import { nameOf, rulesByName, type FormFieldRules } from './rules-by-name.js';
import type { Source } from './source.js';

/** A rule of Element Plus and Element UI. */
export interface ElementRule {
  readonly required: boolean;
  trigger?: string[];
  validator(rule: unknown, value: unknown, callback: (error?: Error) => void): void;
}

/** A rule of Naive UI, Ant Design or Ant Design Vue. */
export interface PromiseRule<Trigger = string> {
  readonly required: boolean;
  trigger?: Trigger[];
  validateTrigger?: string[];
  validator(): Promise<void>;
}

/** A rule of Ant Design for React, which calls it with the form instance. */
export type AntdRule = (form: { getFieldsValue(all: true): unknown }) => PromiseRule<never>;

/** A field's name as Ant Design takes it: `['items', 2, 'qty']`. */
type NamePath = (string | number)[];

const rejectIfAny = (errors: Error[]): Promise<void> => (errors.length ? Promise.reject(errors) : Promise.resolve());

/** Rules for Element Plus and Element UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toElementRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  model: Source<object>,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<ElementRule>> {
  const toRule = (field: FormField): ElementRule => ({
    get required() {
      return field.isRequired(model);
    },
    trigger: field.triggers(),
    validator: (_rule, _value, callback) => void field.checkInOrder(model).then(([error]) => callback(error)),
  });
  return rulesByName(rules, options, toRule, (field) => field.dependencies(model).map(nameOf));
}

/** Rules for Naive UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toNaiveRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  model: Source<object>,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<PromiseRule>> {
  const toRule = (field: FormField): PromiseRule => ({
    get required() {
      return field.isRequired(model);
    },
    // Naive UI runs a rule that has no trigger only on submit.
    trigger: field.triggers() ?? ['input', 'change', 'blur'],
    validator: () => field.checkInOrder(model).then(rejectIfAny),
  });
  return rulesByName(rules, options, toRule, (field) => field.dependencies(model).map(nameOf));
}

/** Rules for Ant Design Vue, by field name. Its rules are not given the form, so they need `model`. */
export function toAntdRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  options: FormRulesOptions & { model: Source<object> },
): Record<string, FormFieldRules<PromiseRule<'blur' | 'change'>, NamePath>>;
/** Rules for Ant Design's `Form.Item`, by field name. They read the values from the form instance. */
export function toAntdRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  options?: FormRulesOptions,
): Record<string, FormFieldRules<AntdRule, NamePath>>;
export function toAntdRules(
  rules: ObjectRules,
  { model, ...options }: FormRulesOptions & { model?: Source<object> } = {},
): Record<string, FormFieldRules<AntdRule | PromiseRule, NamePath>> {
  const toRule = (field: FormField): AntdRule | PromiseRule => {
    const trigger = field.triggers();
    // React's events are named as props.
    const validateTrigger = trigger?.map((name) =>
      name.replace(/^(?!on[A-Z])./, (first) => `on${first.toUpperCase()}`),
    );
    const rule = (values: Source<unknown>, check: () => Promise<Error[]>): PromiseRule<never> => ({
      get required() {
        return field.isRequired(values);
      },
      validateTrigger,
      validator: () => check().then(rejectIfAny),
    });
    if (model)
      return Object.assign(
        rule(model, () => field.checkInOrder(model)),
        { trigger },
      );
    // These rules may serve many forms at once, each of which drops its own overtaken answers.
    return (form) => {
      const values = (): unknown => form.getFieldsValue(true);
      return rule(values, () => field.check(values));
    };
  };
  // Ant Design compares names key by key, and its lists count their rows in numbers.
  const toNamePath = (path: string[]): NamePath => path.map((key) => (isIndex(key) ? +key : key));
  return rulesByName(rules, options, toRule, (field) => field.dependencies(model).map(toNamePath));
}
