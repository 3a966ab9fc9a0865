// A field's rules, as each form library wants them.
import type { Path } from '../../rule/field-path.js';
import { getOwn } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import type { FormRules } from './form-rules.js';
import type { Form } from './form.js';
import { isRequired } from './required-mark.js';
import { current } from './source.js';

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

/** Makes one of a field's rules, for one form. */
export type RuleMaker<Rule> = (form: Form) => Rule;

/** How a library takes rules. */
export interface Dialect<Rule> {
  rulesAt(path: Path, rules: FormRules): RuleMaker<Rule>[];
  /** What its form has to know. */
  traits?: Partial<Pick<Form, 'showsWarnings' | 'nothingPasses'>>;
}

/** An item's label as a message should say it: on one line, with no colon and no required mark. */
export function labelText(text: string | null | undefined): string | undefined {
  return text?.replace(/\s+/g, ' ').replace(/^[ *]+| ?[:：]? ?$/g, '') || undefined;
}

// Assigned, since a message may be an element rather than text.
const toErrors = (issues: Issue[]): Error[] => issues.map(({ message }) => Object.assign(new Error(), { message }));

const rejectIfAny = (issues: Issue[]): Promise<void> =>
  issues.length ? Promise.reject(toErrors(issues)) : Promise.resolve();

/** `rule`, with the required mark. A library reads that to draw an item, which is how a form learns that there is one. */
function withMark<Rule>(rule: Rule, path: Path, form: Form): Rule & { required: boolean } {
  const get = (): boolean => {
    form.claimed.add(path.join('.'));
    return isRequired(form.rules(path.join('.')).schema, () => current(form.source), path);
  };
  return Object.defineProperty(rule as Rule & { required: boolean }, 'required', {
    get,
    enumerable: true,
    configurable: true,
  });
}

/**
 * No library tells a rule why it is run. This one is for no event, so only a submit takes it up; and each library copies
 * all the rules that it takes up before it runs the first, so the getter has told the form in time.
 */
export function submitRule<Rule>(path: Path): RuleMaker<Rule> {
  return (form) =>
    ({
      trigger: [],
      validateTrigger: [],
      get validator() {
        if (!form.expected.has(path.join('.'))) form.expected.set(path.join('.'), 'submit');
        return (): Promise<void> => Promise.resolve();
      },
    }) as Rule;
}

/** Answers a host as the arguments of its validators show that it expects. */
function elementValidator(path: Path, form: Form): ElementRule['validator'] {
  const validator = (_first: unknown, second: unknown, callback?: unknown): Promise<unknown> | undefined => {
    const issues = form.request(path).then(({ errors }) => errors);
    if (isFunction(callback)) return void issues.then((all) => (callback as (error: Error) => void)(toErrors(all)[0]));
    // Arco gives the value and a callback for a message. Vant gives the value and the rule, and wants a message back.
    if (isFunction(second)) return issues.then(([it]) => it && (second as (message: string) => void)(it.message));
    if (getOwn(second, 'validator') === validator) return issues.then(([it]) => !it || it.message || false);
    return issues.then(rejectIfAny);
  };
  return validator;
}

/** Element has no warnings, so those rules are left out. */
export const element: Dialect<ElementRule> = {
  traits: { showsWarnings: false },
  rulesAt: (path, rules) => [
    (form) => {
      const rule = withMark({ trigger: rules.triggers(path), validator: elementValidator(path, form) }, path, form);
      // Vant checks `required` by itself, and would fail with no message. It checks what this gives.
      return Object.defineProperty(rule, 'formatter', { value: () => true });
    },
  ],
};

function promiseRules(path: Path, rules: FormRules, events: object, warns: object): RuleMaker<PromiseRule>[] {
  const check: RuleMaker<PromiseRule> = (form) =>
    withMark({ ...events, validator: () => form.request(path).then(({ errors }) => rejectIfAny(errors)) }, path, form);
  // Libraries ask for the warnings with the errors or just after them, so this is no new occasion.
  const warn: RuleMaker<PromiseRule> = (form) => ({
    ...events,
    ...warns,
    required: false,
    validator: () => form.request(path, 'refresh').then(({ warnings }) => rejectIfAny(warnings)),
  });
  return rules.hasWarnings(path) ? [check, warn] : [check];
}

export const naive: Dialect<PromiseRule> = {
  traits: { nothingPasses: true },
  // Naive UI runs a rule that has no trigger only on submit.
  rulesAt: (path, rules) =>
    promiseRules(path, rules, { trigger: rules.triggers(path) ?? ['input', 'change', 'blur'] }, { level: 'warning' }),
};

export const antd: Dialect<PromiseRule> = {
  rulesAt(path, rules) {
    const trigger = rules.triggers(path);
    // React's events are named as props.
    const validateTrigger = trigger?.map((it) => it.replace(/^(?!on[A-Z])./, (first) => `on${first.toUpperCase()}`));
    return promiseRules(path, rules, { trigger, validateTrigger }, { warningOnly: true });
  },
};
