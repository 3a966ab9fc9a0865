import type { MaybeRefOrGetter, Ref } from 'vue';
import type { Choosing, FormRecord } from '../../infer/form-data.js';
import type { GivenRules, RulesByName, RulesFor } from '../../infer/form-rules.js';
import { hasOwn } from '../../rule/property.js';
import type { Issue } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { FormRulesOptions } from '../forms/form-rules.js';
import { bindRules } from '../forms/libraries.js';
import { antd, element, naive, type Dialect, type ElementRule, type PromiseRule } from '../forms/library-rules.js';
import { refuseSwapped } from '../forms/mix-ups.js';
import { nameOf, type FormFieldRules } from '../forms/rules-by-name.js';
import { formLibraries } from './form-libraries.js';
import { MountedItems } from './mounted-items.js';
import { toList } from './other-errors.js';
import type { FieldError, GivenErrors, Validate } from './types.js';
import { VueForm } from './vue-form.js';

interface RuleOf {
  element: ElementRule;
  naive: PromiseRule;
  antd: PromiseRule<'blur' | 'change'>;
}

/** The options of `useFormRules`. */
export interface UseFormRulesOptions<Library extends keyof RuleOf = keyof RuleOf> extends FormRulesOptions {
  /** The ref of the form component. */
  form: MaybeRefOrGetter<object | null | undefined>;
  /** Element Plus, Naive UI or Ant Design Vue. */
  library: Library;
  /** What a submit checks: `'all'` the rules, by default, or only those of the items that are `'mounted'`. */
  check?: 'all' | 'mounted';
}

/** What `useFormRules` gives. */
export interface BoundForm<Data = Values, Library extends keyof RuleOf = keyof RuleOf> {
  /** For the form's prop `rules`, by field name. */
  rules: Record<string, FormFieldRules<RuleOf[Library]>>;
  validate: Validate<Data>;
  /** Clears all errors, and drops the answers that are still to come. It leaves the model as it is. */
  reset: () => void;
  /** The errors of the last submit, and of `setErrors`, that no item on the page shows. */
  unshown: Readonly<Ref<Issue[]>>;
  /** Shows a server's errors, in place of its earlier ones. Gives back those that no form item can show. */
  setErrors: (errors: GivenErrors) => FieldError[];
}

const dialects: Record<keyof RuleOf, Dialect<unknown>> = { element, naive, antd };

/** Binds rules to a form of Element Plus, Naive UI or Ant Design Vue, and keeps its messages up to date. */
export function useFormRules<
  const Rules extends GivenRules = RulesByName,
  Model extends object = object,
  Library extends keyof RuleOf = keyof RuleOf,
  const Options = unknown,
>(
  rules: RulesFor<Rules, Model>,
  model: Model,
  options: Choosing<UseFormRulesOptions<Library>, Options>,
): BoundForm<FormRecord<Rules, Model, Options>, Library> {
  const { form: component, library, check = 'all' } = options ?? {};
  if (!hasOwn(dialects, library)) throw new SchemaError('library must be "element", "naive" or "antd"');
  if (!component) throw new SchemaError("form must be the form component's ref, and not its value");
  if (check !== 'all' && check !== 'mounted') throw new SchemaError('check must be "all" or "mounted"');
  refuseSwapped(rules, model, 'useFormRules(rules, model, options)');
  const items = new MountedItems(formLibraries[library], component);
  const form = new VueForm(rules, model, options, items);
  return {
    rules: bindRules(form, { dialect: dialects[library], toName: nameOf, showsOthers: true }),
    // As in `@click="validate"`, which passes an event.
    validate: (...fields: unknown[]) => form.validate(fields.filter((it) => !(it instanceof Event))),
    reset: () => form.reset(),
    unshown: form.unshown,
    setErrors: (errors: GivenErrors) => form.setErrors(toList(errors)),
  } as BoundForm<FormRecord<Rules, Model, Options>, Library>;
}
