import { getCurrentScope, onScopeDispose, type MaybeRefOrGetter } from 'vue';
import { hasOwn } from '../../rule/property.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import { readFormRules, type FormRulesOptions } from '../forms/form-field.js';
import type { FormOutput } from '../forms/form-schema.js';
import { bindRules } from '../forms/libraries.js';
import { antd, element, naive, type Dialect, type ElementRule, type PromiseRule } from '../forms/library-rules.js';
import { refuseSwapped } from '../forms/mix-ups.js';
import { nameOf, type FormFieldRules } from '../forms/rules-by-name.js';
import type { Source } from '../forms/source.js';
import type { Checked, ObjectRules } from '../object-rules.js';
import { formLibraries } from './form-libraries.js';
import { MountedItems } from './mounted-items.js';
import { toList } from './other-errors.js';
import type { FieldError, GivenErrors } from './types.js';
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
}

/** What `useFormRules` gives. */
export interface BoundForm<Data = Values, Library extends keyof RuleOf = keyof RuleOf> {
  /** For the form's prop `rules`, by field name. */
  rules: Record<string, FormFieldRules<RuleOf[Library]>>;
  /** Checks the whole form, shows its errors, and gives what `parseForm` would. */
  validate: () => Promise<ParseResult<Data>>;
  /** Shows a server's errors, in place of its earlier ones. Gives back those that no form item can show. */
  setErrors: (errors: GivenErrors) => FieldError[];
}

const dialects: Record<keyof RuleOf, Dialect<unknown>> = { element, naive, antd };

/** Binds rules to a form of Element Plus, Naive UI or Ant Design Vue, and keeps its messages up to date. */
export function useFormRules<
  const Rules extends ObjectRules,
  Library extends keyof RuleOf,
  Coerce extends boolean = true,
>(
  rules: Checked<Rules>,
  model: Source<object>,
  options: UseFormRulesOptions<Library> & { coerce?: Coerce },
): BoundForm<FormOutput<Rules, Coerce>, Library> {
  const { form: component, library } = options ?? {};
  if (!hasOwn(dialects, library)) throw new SchemaError('library must be "element", "naive" or "antd"');
  if (!component) throw new SchemaError("form must be the form component's ref, and not its value");
  refuseSwapped(rules, model, 'useFormRules(rules, model, options)');
  const formRules = readFormRules(rules, options);
  const form = new VueForm(formRules, model, new MountedItems(formLibraries[library], component));
  form.watch();
  if (getCurrentScope()) onScopeDispose(() => form.dispose());
  return {
    rules: bindRules(formRules, form, { dialect: dialects[library], toName: nameOf, showsOthers: true }),
    validate: () => form.validate(),
    setErrors: (errors: GivenErrors) => form.setErrors(toList(errors)),
  } as BoundForm<FormOutput<Rules, Coerce>, Library>;
}
