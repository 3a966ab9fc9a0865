export { toAntdRules, toElementRules, toNaiveRules } from './adapter/forms/libraries.js';
export { parseForm, type ParseFormOptions } from './adapter/forms/parse-form.js';
export { toVeeValidate, type VeeSchema } from './adapter/forms/vee-validate.js';
export type { FormRulesOptions } from './adapter/forms/form-rules.js';
// The declaration of a module that exports a form's rules has to be able to name their type.
export type { AntdRule } from './adapter/forms/libraries.js';
export type { ElementRule, PromiseRule } from './adapter/forms/library-rules.js';
export type { FormFieldRules, NamePath } from './adapter/forms/rules-by-name.js';
