export { useFormRules, type BoundForm, type UseFormRulesOptions } from './adapter/vue/use-form-rules.js';
export { useValidation } from './adapter/vue/use-validation.js';
export type { UseValidationOptions, Validation } from './adapter/vue/types.js';
// The declaration of a module that exports what these give has to be able to name their types.
export type { FieldError, GivenErrors, Validate } from './adapter/vue/types.js';
export type { ElementRule, PromiseRule } from './adapter/forms/library-rules.js';
export type { FormFieldRules } from './adapter/forms/rules-by-name.js';
