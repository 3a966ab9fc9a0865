import type { Choosing, FormRecord } from '../../infer/form-data.js';
import type { GivenRules, RulesByName, RulesFor } from '../../infer/form-rules.js';
import { toPath } from '../../rule/field-path.js';
import type { Issue } from '../../schema/validation-error.js';
import { hasRules } from '../trail.js';
import { listAt } from './by-path.js';
import { toFormSchema, type ReadingOptions } from './form-schema.js';
import { parseForm } from './parse-form.js';
import { isRequired } from './required-mark.js';

/** What vee-validate 4 calls a typed schema. */
export interface VeeSchema<Data> {
  __type: 'VVTypedSchema';
  parse(values: object): Promise<{ value?: Data; errors: { path: string; errors: string[] }[] }>;
  describe(path?: string): { required: boolean; exists: boolean };
}

/** vee-validate names a row `items[2].qty`. */
const nameOf = ({ path }: Issue): string =>
  path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : depth ? `.${key}` : key)).join('');

/** A `validationSchema` for vee-validate 4. As with `useFormRules`, the submitted values are the whole record. */
export function toVeeValidate<const Rules extends GivenRules = RulesByName, const Options = unknown>(
  rules: RulesFor<Rules>,
  given: Choosing<ReadingOptions, Options> = {},
): VeeSchema<FormRecord<Rules, object, Options>> {
  const options: ReadingOptions = { ...given, keepsRecord: true };
  // A mistake in the rules throws at once.
  toFormSchema(rules, options);
  return {
    __type: 'VVTypedSchema',
    async parse(values) {
      const { data, errors = [] } = await parseForm(rules as RulesByName, values, options);
      const byName = new Map<string, string[]>();
      for (const issue of errors) listAt(byName, nameOf(issue)).push(issue.message);
      return { value: data as never, errors: [...byName].map(([path, errors]) => ({ path, errors })) };
    },
    describe(name = '') {
      const schema = toFormSchema(rules, options);
      const exists = hasRules(schema._parse().tree, toPath(name));
      return { exists, required: exists && isRequired(schema, () => ({}), toPath(name)) };
    },
  };
}
