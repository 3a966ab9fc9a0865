// One input, as each medium would carry it.

const isBranch = (value) => Array.isArray(value) || value?.constructor === Object;

/** Each value that is neither an object nor a list, with the keys that lead to it. */
export function leavesOf(value, keys = []) {
  if (!isBranch(value)) return value === undefined ? [] : [[keys, value]];
  return Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...keys, key]));
}

/** A copy in which only dates and files are shared. */
export function copy(value) {
  if (!isBranch(value)) return value;
  return Array.isArray(value)
    ? value.map(copy)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

const asText = (value) => (value instanceof Date ? value.toISOString() : `${value ?? ''}`);
const bracketed = ([first, ...rest]) => first + rest.map((key) => `[${key}]`).join('');

export const toQuery = (input) =>
  new URLSearchParams(leavesOf(input).map(([keys, value]) => [bracketed(keys), asText(value)]));

export function toFormData(input) {
  const form = new FormData();
  for (const [keys, value] of leavesOf(input))
    form.append(bracketed(keys), value instanceof Blob ? value : asText(value));
  return form;
}

/** Dotted names and their texts, where a list's items share one name. */
function settingsOf(input) {
  const settings = new Map();
  for (const [keys, value] of leavesOf(input)) {
    const name = keys.join('.').replace(/\.\d+$/, '');
    settings.set(name, [...(settings.get(name) ?? []), asText(value)]);
  }
  return [...settings];
}

export const toHeaders = (input) => settingsOf(input).map(([name, texts]) => [name, texts.map(encodeURI).join(', ')]);

export const toEnvironment = (input) =>
  Object.fromEntries(settingsOf(input).map(([name, texts]) => [name.replaceAll('.', '_').toUpperCase(), texts.join()]));

export const toArguments = (input) =>
  settingsOf(input).flatMap(([name, texts]) => texts.map((text) => `--${name}=${text}`));
