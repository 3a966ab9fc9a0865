import type { Checked, Coerced, ObjectRules } from '../object-rules.js';
import { shapeOf } from '../plan/shape.js';
import { toSchema } from '../to-schema.js';
import { parseSettings, readVariable, settingsOf, variableName, type Environment } from './settings.js';

declare const process: { env: Environment };

/** Reads typed settings from environment variables. Throws one `ValidationError` that lists every bad one, with no values. */
export function parseEnv<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  env: Environment = process.env,
): Coerced<Rules> {
  const schema = toSchema(rules);
  const top = shapeOf(schema);
  const settings = settingsOf(top).map(({ path, shape }) => {
    // Some variables are known by a name that is not upper case, such as `no_proxy`.
    const isSetAsWritten = path.length === 1 && readVariable(env, path[0], shape) !== undefined;
    const label = isSetAsWritten ? path[0] : variableName(path);
    return { path, shape, label, value: readVariable(env, label, shape) };
  });
  // All of the environment goes in, since `required_if:NODE_ENV,production` may read a variable that has no rule.
  const input = Object.fromEntries(Object.entries(env).filter(([name]) => top.admits(name)));
  for (const { path } of settings) delete input[path[0]];
  const data = parseSettings(schema, settings, input, 'Invalid environment') as object;
  // An imported schema keeps unknown keys, which here are other programs' secrets.
  return Object.fromEntries(Object.entries(data).filter(([name]) => top.child(name))) as Coerced<Rules>;
}
