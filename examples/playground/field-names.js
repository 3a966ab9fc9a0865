/** Stands for `*` among the keys of a name. */
export const ANY_KEY = Symbol('*');

/** The keys of a name in the rules, such as `items.*.sku`, `items[].sku` or `version\.major`. */
export function splitName(name) {
  const dotted = name.replace(/(?<!\\)\[(?:\*?\](?![^.[])|(\d+)\](?=[.[]))/g, (_match, index) => `.${index ?? '*'}`);
  const keys = dotted.match(/(?:\\.|[^.])+/gs) ?? [];
  return keys.map((key) => (key === '*' ? ANY_KEY : key.replace(/\\([*.[\\])/g, '$1')));
}

/** The name by which `describeField` knows a path. */
export const nameOf = (path) => path.map((key) => String(key).replace(/[*.[\\]/g, '\\$&')).join('.');

export function matchesName(name, path) {
  const keys = splitName(name);
  return keys.length === path.length && keys.every((key, depth) => key === ANY_KEY || key === String(path[depth]));
}
