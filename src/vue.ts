export { useFormRules, type BoundForm, type UseFormRulesOptions } from './adapter/vue/use-form-rules.js';
export { useValidation } from './adapter/vue/use-validation.js';
export type { UseValidationOptions, Validation } from './adapter/vue/types.js';
