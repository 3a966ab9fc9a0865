import type { ParseOptions } from '../../schema/parse.js';
import type { Checked, Coerced, ObjectRules } from '../object-rules.js';
import { outlineOf } from '../outline.js';
import { toSchema } from '../to-schema.js';
import { parseSettings, settingsOf, type Environment } from './settings.js';
import { encodingIssues, readVariable, withPlainNames } from './variables.js';

declare const process: { env: Environment };

/** Reads typed settings from environment variables. Throws one `ValidationError` that lists every bad one, with no values. */
export function parseEnv<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  env: Environment = process.env,
  { meta }: Pick<ParseOptions, 'meta'> = {},
): Coerced<Rules> {
  const schema = toSchema(rules);
  const settings = settingsOf(outlineOf(schema._parse().tree));
  const variables = withPlainNames(env);
  for (const setting of settings) [setting.label, setting.value] = readVariable(variables, setting);
  const issues = encodingIssues(env, settings);
  // All of the environment goes in, since `required_if:NODE_ENV,production` may read a variable that has no rule.
  return parseSettings(schema, settings, Object.entries(variables), {
    heading: 'Invalid environment',
    issues,
    meta,
  }) as Coerced<Rules>;
}
