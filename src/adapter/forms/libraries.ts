import type { GivenRules, RulesByName, RulesFor } from '../../infer/form-rules.js';
import type { Path } from '../../rule/field-path.js';
import { SchemaError } from '../../validator/schema-error.js';
import { listDependencies } from './dependencies.js';
import { followRules, type FormRules, type FormRulesOptions } from './form-rules.js';
import { Form } from './form.js';
import {
  antd,
  element,
  naive,
  submitRule,
  type Dialect,
  type ElementRule,
  type PromiseRule,
  type RuleMaker,
} from './library-rules.js';
import { refuseSwapped } from './mix-ups.js';
import { reactFormOf } from './react-form.js';
import { nameOf, rulesByName, toNamePath, type FormFieldRules, type NamePath } from './rules-by-name.js';
import { current, type Source } from './source.js';

/** A rule of Ant Design for React, which calls it with the form instance. */
export type AntdRule = (form: { getFieldsValue(all: true): unknown }) => PromiseRule<never>;

function makersAt<Rule>(path: Path, rules: FormRules, dialect: Dialect<Rule>, tellsSubmit = false): RuleMaker<Rule>[] {
  const makers = dialect.rulesAt(path, rules);
  return tellsSubmit || rules.hasFunctions ? [...makers, submitRule(path)] : makers;
}

/** The rules for one form, by field name. `showsOthers`: it also shows errors that no rule gave, on any field. */
export function bindRules<Rule, Name>(
  form: Form,
  { dialect, toName, showsOthers }: { dialect: Dialect<Rule>; toName: (path: Path) => Name; showsOthers?: boolean },
): Record<string, FormFieldRules<Rule, Name>> {
  Object.assign(form, dialect.traits);
  return rulesByName(form.rules, {
    toRules: (path, rules) => makersAt(path, rules, dialect, showsOthers).map((make) => make(form)),
    dependencies: (path, { whole }) => listDependencies(whole, current(form.source), path).map(toName),
    onLookUp(name, isRow) {
      form.noteLookUp();
      if (isRow) form.claimed.add(name);
    },
    takesAnyName: showsOthers,
  });
}

/** Rules for Element Plus and Element UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toElementRules<const Rules extends GivenRules = RulesByName, Model extends object = object>(
  rules: RulesFor<Rules, Model>,
  model: Model,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<ElementRule>> {
  refuseSwapped(rules, model, 'toElementRules(rules, model)');
  return bindRules(new Form(followRules(rules, options), model), { dialect: element, toName: nameOf });
}

/** Rules for Naive UI, by field name. `model` is the form's: an object, a ref or a getter. */
export function toNaiveRules<const Rules extends GivenRules = RulesByName, Model extends object = object>(
  rules: RulesFor<Rules, Model>,
  model: Model,
  options: FormRulesOptions = {},
): Record<string, FormFieldRules<PromiseRule>> {
  refuseSwapped(rules, model, 'toNaiveRules(rules, model)');
  return bindRules(new Form(followRules(rules, options), model), { dialect: naive, toName: nameOf });
}

const lacksModel = (): Promise<void> =>
  Promise.reject(new SchemaError('Ant Design Vue needs the model: call toAntdRules(rules, { model })'));

/** Rules for Ant Design Vue, by field name. Its rules are not given the form, so they need `model`. */
export function toAntdRules<const Rules extends GivenRules = RulesByName, Model extends object = object>(
  rules: RulesFor<Rules, Model>,
  options: FormRulesOptions & { model: Model },
): Record<string, FormFieldRules<PromiseRule<'blur' | 'change'>, NamePath>>;
/** Rules for Ant Design's `Form.Item`, by field name. They read the values from the form instance. */
export function toAntdRules<const Rules extends GivenRules = RulesByName>(
  rules: RulesFor<Rules>,
  options?: FormRulesOptions & { model?: undefined },
): Record<string, FormFieldRules<AntdRule, NamePath>>;
export function toAntdRules(
  given: unknown,
  { model, ...options }: FormRulesOptions & { model?: Source<object> } = {},
): Record<string, FormFieldRules<AntdRule | PromiseRule, NamePath>> {
  const rulesNow = followRules(given, options);
  if (model) return bindRules(new Form(rulesNow, model), { dialect: antd, toName: toNamePath });
  const fields = JSON.stringify(Object.keys(rulesNow().schema.rules));
  const toReactRule = (make: RuleMaker<PromiseRule>, name: string): AntdRule => {
    // These rules may serve many forms at once.
    const rule: AntdRule = (instance) => make(reactFormOf(instance, rulesNow, fields, name)) as PromiseRule<never>;
    // Ant Design Vue does not call a function. It copies its keys, and with none it would pass the field.
    return Object.assign(rule, { validator: lacksModel });
  };
  return rulesByName(rulesNow, {
    toRules: (path, rules) => makersAt(path, rules, antd).map((make) => toReactRule(make, path.join('.'))),
    dependencies: (path, { whole }) => listDependencies(whole, undefined, path).map(toNamePath),
    isAskedByUser: true,
  });
}
