import type { ValidationConfig } from '../validator/options.js';
import { registry, type HandOver } from '../validator/registry.js';
import { checkOptions, mergeOptions } from './options.js';
import { Schema } from './schema.js';

/** Runs a call on a schema of `rulewright/lite`, which has no code for the options. */
const handOver: HandOver = (lite, source, options, callback) => {
  const schema = new Schema(lite.rules);
  schema.messages(lite.messages());
  // Form libraries silence warnings on the class that they imported.
  schema.constructor = lite.constructor;
  schema.validate(source, options, callback);
};

/** Sets options for every schema, those already made included. Options that it leaves out stay as they were. */
export function setValidationConfig({ typeValidators: tests, ...config }: ValidationConfig): void {
  checkOptions(config);
  const typeValidators =
    tests &&
    Object.fromEntries(Object.keys(tests).map((type) => [type, (_: unknown, value: unknown) => tests[type](value)]));
  registry.config = mergeOptions(registry.config, { ...config, typeValidators });
  // Messages are the one option that lite reads by itself.
  if (Object.keys(registry.config).some((option) => option !== 'messages')) registry.handOver = handOver;
}

/** Undoes every `setValidationConfig`. */
export function resetValidationConfig(): void {
  registry.config = {};
  registry.handOver = undefined;
}
