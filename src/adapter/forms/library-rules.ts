import type { Issue } from '../../schema/validation-error.js';
import { mayCallUser } from '../trail.js';
import type { FormField, FormRules } from './form-field.js';
import type { Form } from './form.js';
import { isRequired } from './required-mark.js';

// A field's rules, as each form library wants them.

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

// Assigned, since a message may be an element rather than text.
const toErrors = (issues: Issue[]): Error[] => issues.map(({ message }) => Object.assign(new Error(), { message }));

const rejectIfAny = (issues: Issue[]): Promise<void> =>
  issues.length ? Promise.reject(toErrors(issues)) : Promise.resolve();

/** `rule`, with the required mark. A library reads that to draw an item, which is how a form learns that there is one. */
function withMark<Rule>(rule: Rule, { rules, name, path }: FormField, form: Form): Rule & { required: boolean } {
  const get = (): boolean => {
    form.claim(name);
    return isRequired(rules.schema, () => form.model(), path);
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
function submitRule<Rule>(field: FormField, form: Form): Rule {
  return {
    trigger: [],
    validateTrigger: [],
    get validator() {
      form.expectSubmit(field);
      return (): Promise<void> => Promise.resolve();
    },
  } as Rule;
}

/** Whether a submit differs from an event: it asks the user's functions afresh, and at once. */
export const hasFunctions = (rules: FormRules): boolean => mayCallUser(rules.warning()._parse().tree);

/** Gives the makers of a field's rules. `tellsSubmit` adds the one that does so. */
export type Dialect<Rule> = (field: FormField, tellsSubmit: boolean) => RuleMaker<Rule>[];

/** Element has no warnings, so those rules are left out. */
export const element: Dialect<ElementRule> = (field, tellsSubmit) => {
  const check: RuleMaker<ElementRule> = (form) => {
    const validator: ElementRule['validator'] = (_rule, _value, callback) =>
      void form.errors(field).then((issues) => callback(toErrors(issues)[0]));
    return withMark({ trigger: field.triggers(), validator }, field, form);
  };
  return tellsSubmit ? [check, (form) => submitRule(field, form)] : [check];
};

function promiseRules(field: FormField, tellsSubmit: boolean, events: object, warns: object): RuleMaker<PromiseRule>[] {
  const makers: RuleMaker<PromiseRule>[] = [
    (form) => withMark({ ...events, validator: () => form.errors(field).then(rejectIfAny) }, field, form),
  ];
  if (field.hasWarnings()) {
    makers.push((form) => ({
      ...events,
      ...warns,
      required: false,
      validator: () => form.warnings(field).then(rejectIfAny),
    }));
  }
  return tellsSubmit ? [...makers, (form) => submitRule(field, form)] : makers;
}

export const naive: Dialect<PromiseRule> = (field, tellsSubmit) =>
  // Naive UI runs a rule that has no trigger only on submit.
  promiseRules(field, tellsSubmit, { trigger: field.triggers() ?? ['input', 'change', 'blur'] }, { level: 'warning' });

export const antd: Dialect<PromiseRule> = (field, tellsSubmit) => {
  const trigger = field.triggers();
  // React's events are named as props.
  const validateTrigger = trigger?.map((name) => name.replace(/^(?!on[A-Z])./, (first) => `on${first.toUpperCase()}`));
  return promiseRules(field, tellsSubmit, { trigger, validateTrigger }, { warningOnly: true });
};
