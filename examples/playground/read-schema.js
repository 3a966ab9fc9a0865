import Schema from 'rulewright';
import { fromLaravel } from 'rulewright/laravel';
import { isDescriptorKey } from './descriptor-keys.js';
import { isObject } from './model.js';
import { parseRules } from './parse.js';

const OPTION_TYPES = new Map(
  Object.entries({
    labels: 'object',
    valueLabels: 'object',
    fieldMessages: 'object',
    messages: 'object',
    typeValidators: 'object',
    coerce: 'boolean',
    literal: 'boolean',
    singleLabelHosts: 'boolean',
    maxErrors: 'number',
    maxDepth: 'number',
    timeout: 'number',
    unknown: 'string',
    timeZone: 'string',
  }),
);

const isOption = ([name, value]) => OPTION_TYPES.get(name) === typeof value;

/** Whether an object reads as one field's descriptor, and not as rules for fields named `type`, `min` and so on. */
function isOnlyDescriptor(object) {
  const keys = Object.keys(object).filter((key) => key !== 'description');
  if (!keys.length || !keys.every(isDescriptorKey)) return false;
  if (Object.values(object).some((value) => typeof value === 'boolean' || value instanceof RegExp)) return true;
  try {
    new Schema(object);
    return false;
  } catch {
    return true;
  }
}

/** Tells `{ rules: { … }, coerce: true }` from bare rules, which may have a field named `rules`. */
function splitOptions(object) {
  const { rules, ...options } = object;
  const isWrapped = isObject(rules) && Object.entries(options).every(isOption) && !isOnlyDescriptor(rules);
  return isWrapped ? { rules, options } : { rules: object, options: {} };
}

/** The schema that the text of the rules editor stands for, with the arguments that it was made from, and their `line` among other code. */
export function readSchema(source) {
  const parsed = parseRules(source);
  const { rules, options } = parsed.options ? parsed : splitOptions(parsed.rules);
  const schema = parsed.isLaravel ? fromLaravel(rules, options) : new Schema(rules, options);
  return { schema, rules, options, line: parsed.line };
}
