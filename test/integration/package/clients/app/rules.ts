// Rules as an application writes them. The expected errors show that the clients' types did not decay to `any`.
import { setValidationConfig, type RuleItem } from 'async-validator';
import type { FormRules as ElementRules, FormItemRule as ElementRule } from 'element-plus';
import type { FormItemRule as NaiveRule, FormProps } from 'naive-ui';

// Only our declarations have this.
setValidationConfig({});

const shared = { type: 'email', required: true, message: 'Enter your email' } satisfies RuleItem;

export const element: ElementRules<{ email: string }> = {
  email: [
    { ...shared, trigger: 'blur' },
    { validator: (rule, value, callback) => (value ? callback() : callback(new Error(rule.field))) },
  ],
};

export const naive: NaiveRule[] = [
  { ...shared, trigger: ['input', 'blur'], level: 'warning' },
  { validator: (rule, value) => Boolean(value) || new Error(rule.key) },
  { asyncValidator: async (_rule, _value, callback) => callback() },
];

export const messages: FormProps['validateMessages'] = {
  required: '%s is needed',
  types: { email: '%s is no address' },
};

// @ts-expect-error: there is no such type
export const mistypedElement: ElementRule = { type: 'emial' };
// @ts-expect-error: there is no such type
export const mistypedNaive: NaiveRule = { type: 'emial' };
// @ts-expect-error: a message is not a number
export const mistypedMessages: FormProps['validateMessages'] = { required: 1 };
