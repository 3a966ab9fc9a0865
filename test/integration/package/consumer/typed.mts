import Schema, { Schema as Named, type RuleItem, type Rules, type ValidateError } from 'rulewright';
import Lite from 'rulewright/lite';

declare module 'rulewright' {
  interface CustomTypes {
    postcode: string;
  }
  interface RuleItem {
    hint?: string;
  }
}

// `Rules` refers to the original interfaces, so these compile only if the augmentation reached them.
export const custom: Rules = { v: { type: 'postcode' } };
const rules: Rules = { v: { required: true, hint: 'Anything' } };
// @ts-expect-error: a hint is text
export const wrongHint: Rules = { v: { hint: 1 } };
// @ts-expect-error: there is no such type
export const mistyped: RuleItem = { type: 'emial' };

export const schemas: [Schema, Lite] = [new Named(rules), new Lite(rules)];

new Schema(rules)
  .validate({}, { suppressWarning: true })
  .catch(({ errors }: { errors: ValidateError[] }) => console.log(errors[0].message));
