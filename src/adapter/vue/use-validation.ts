import { computed, type ComputedRef } from 'vue';
import type { Choosing, FormRecord } from '../../infer/form-data.js';
import type { GivenRules, RulesByName, RulesFor } from '../../infer/form-rules.js';
import type { Path } from '../../rule/field-path.js';
import type { Issue } from '../../schema/validation-error.js';
import { SchemaError } from '../../validator/schema-error.js';
import { refuseSwapped } from '../forms/mix-ups.js';
import { toList } from './other-errors.js';
import { OwnForm } from './own-form.js';
import type { UseValidationOptions, Validate, Validation } from './types.js';

/** Each field's messages, once each. The object has no prototype, so a field named `constructor` has none until it fails. */
function byField(issues: Issue[]): Record<string, string[]> {
  const lists: Record<string, string[]> = Object.create(null);
  for (const { field, message } of issues) if (!(lists[field] ??= []).includes(message)) lists[field].push(message);
  return lists;
}

function toFlags(paths: Path[]): Record<string, true> {
  const flags: Record<string, true> = Object.create(null);
  for (const path of paths) if (path.length) flags[path.join('.')] = true;
  return flags;
}

/** Keeps the errors of a reactive `model` up to date. `rules` is a `Schema` or its rules, and may be reactive too. */
export function useValidation<
  const Rules extends GivenRules = RulesByName,
  Model extends object = object,
  const Options = unknown,
>(
  model: Model,
  rules: RulesFor<Rules, Model>,
  options: Choosing<UseValidationOptions, Options> = {},
): Validation<FormRecord<Rules, Model, Options>> {
  const { on = 'touch' } = options;
  if (!['submit', 'touch', 'change'].includes(on)) throw new SchemaError('on must be "submit", "touch" or "change"');
  refuseSwapped(rules, model, 'useValidation(model, rules)');
  const form = new OwnForm(rules, model, options);
  const derived = <Value>(get: (form: OwnForm) => Value): ComputedRef<Value> => computed(() => get(form.state.value));
  const shown = (kind: 'errors' | 'warnings'): Issue[] => [...form.checked.values()].flatMap((it) => it.shown[kind]);
  const errors = derived(({ others }) => byField([...shown('errors'), ...others.all]));
  const pending = derived(({ isPending }) => isPending);
  return {
    errors,
    warnings: derived(() => byField(shown('warnings'))),
    valid: derived(() => form.isValid() && !pending.value && !Object.keys(errors.value).length),
    pending,
    touched: derived(({ touched }) => toFlags(touched)),
    dirty: derived(() => toFlags(form.edited())),
    validate: ((...fields: string[]) => form.validate(fields)) as Validate<never>,
    touch: (...fields) => form.touch(fields),
    reset: () => form.reset(),
    setErrors: (given) => form.setErrors(toList(given)),
  };
}
