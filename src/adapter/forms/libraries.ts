import type { Path } from '../../rule/field-path.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { Checked, ObjectRules } from '../object-rules.js';
import { listDependencies } from './dependencies.js';
import { readFormRules, type FormField, type FormRules, type FormRulesOptions } from './form-field.js';
import { Form } from './form.js';
import {
  antd,
  element,
  hasFunctions,
  naive,
  type Dialect,
  type ElementRule,
  type PromiseRule,
  type RuleMaker,
} from './library-rules.js';
import { refuseSwapped } from './mix-ups.js';
import { reactFormOf } from './react-form.js';
import { nameOf, rulesByName, toNamePath, type FormFieldRules, type NamePath } from './rules-by-name.js';
import type { Source } from './source.js';

/** A rule of Ant Design for React, which calls it with the form instance. */
export type AntdRule = (form: { getFieldsValue(all: true): unknown }) => PromiseRule<never>;

/** The rules for one form, by field name. `showsOthers`: it also shows errors that no rule gave, on any field. */
export function bindRules<Rule, Name>(
  rules: FormRules,
  form: Form,
  { dialect, toName, showsOthers }: { dialect: Dialect<Rule>; toName: (path: Path) => Name; showsOthers?: boolean },
): Record<string, FormFieldRules<Rule, Name>> {
  const tellsSubmit = showsOthers || hasFunctions(rules);
  return rulesByName(rules, {
    toRules: (field) => dialect(field, tellsSubmit).map((make) => make(form)),
    dependencies: ({ path }) => listDependencies(rules.warning(), form.model(), path).map(toName),
    onLookUp({ name }, isRow) {
      form.noteLookUp();
      if (isRow) form.claim(name);
    },
    takesAnyName: showsOthers,
  });
}

/** Rules for Element Plus and Element UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toElementRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  model: Source<object>,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<ElementRule>> {
  refuseSwapped(rules, model, 'toElementRules(rules, model)');
  return bindRules(readFormRules(rules, options), new Form(model), { dialect: element, toName: nameOf });
}

/** Rules for Naive UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toNaiveRules<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  model: Source<object>,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<PromiseRule>> {
  refuseSwapped(rules, model, 'toNaiveRules(rules, model)');
  return bindRules(readFormRules(rules, options), new Form(model), { dialect: naive, toName: nameOf });
}

const lacksModel = (): Promise<void> =>
  Promise.reject(new SchemaError('Ant Design Vue needs the model: call toAntdRules(rules, { model })'));

function toReactRule(make: RuleMaker<PromiseRule>, field: FormField): AntdRule {
  const rule: AntdRule = (instance) => make(reactFormOf(instance, field)) as PromiseRule<never>;
  // Ant Design Vue does not call a function. It copies its keys, and with none it would pass the field.
  return Object.assign(rule, { validator: lacksModel });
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
  given: ObjectRules,
  { model, ...options }: FormRulesOptions & { model?: Source<object> } = {},
): Record<string, FormFieldRules<AntdRule | PromiseRule, NamePath>> {
  const rules = readFormRules(given, options);
  if (model) return bindRules(rules, new Form(model), { dialect: antd, toName: toNamePath });
  const tellsSubmit = hasFunctions(rules);
  return rulesByName(rules, {
    // These rules may serve many forms at once.
    toRules: (field) => antd(field, tellsSubmit).map((make) => toReactRule(make, field)),
    dependencies: ({ path }) => listDependencies(rules.warning(), undefined, path).map(toNamePath),
    isAskedByUser: true,
  });
}
