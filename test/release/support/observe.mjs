import { z } from 'zod';
import { copy } from './encodings.mjs';

/** Runs a trial's code with a build's exports in scope. */
export function evaluate(build, code) {
  const { default: _, ...main } = build.index;
  const scope = { ...main, ...build.builder, ...build['json-schema'], ...build['bean-validation'], z };
  return new Function(...Object.keys(scope), `return ${code};`)(...Object.values(scope));
}

async function outcomeOf(door, call) {
  try {
    return await door(call);
  } catch (error) {
    return { threw: error.name };
  }
}

/** For each of a trial's inputs, its outcome at each door. `undefined` if the build refuses to make the schema. */
export async function observe(build, { code, config, callOptions, inputs }, doors) {
  build.index.resetValidationConfig();
  if (Object.keys(config).length > 0) build.index.setValidationConfig(config);
  let schema, compiledSchema;
  try {
    schema = evaluate(build, code);
  } catch (error) {
    if (error.name === 'SchemaError') return undefined;
    throw error;
  }
  const compiled = () => (compiledSchema ??= build.compile.compile(schema));

  const observed = [];
  for (const input of inputs) {
    const outcomes = {};
    for (const [name, door] of Object.entries(doors)) {
      outcomes[name] = await outcomeOf(door, { build, schema, compiled, callOptions, input: copy(input) });
    }
    observed.push(outcomes);
  }
  return observed;
}
