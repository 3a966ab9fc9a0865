import type { Outline } from '../outline.js';

/** `a[b][]` is `a`, `b` and `''`. A name whose brackets do not pair up is one key. */
function splitName(name: string): string[] {
  const start = name.indexOf('[');
  if (start < 1 || !name.endsWith(']')) return [name];
  const keys = name.slice(start + 1, -1).split('][');
  return keys.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, start)].concat(keys);
}

/** The keys of a name. Its dots part keys too where the rules have fields below its first, as `a.b` and `a[0].b` want. */
export function keysOf(name: string, outline: Outline | undefined): string[] {
  const keys = splitName(name);
  const [head] = name.split(/[.[]/, 1);
  if (!outline?.keys.has(head) || !outline.child(head)?.containers.length) return keys;
  if (keys[0] !== head && outline.keys.has(keys[0])) return keys;
  const dotted = splitName(name.replace(/\[[^[\]]*\]|\.([^.[\]]+)/g, (text, key) => (key ? `[${key}]` : text)));
  return dotted[0] === head ? dotted : keys;
}

/** The rules that take in what is sent under some keys, if any do. They may be those of a value above, which is kept whole. */
export function rulesAt(keys: string[], root: Outline): Outline | undefined {
  const isWhole = ({ containers, all }: Outline): boolean =>
    !containers.length || all.some(({ schemas }) => schemas.some(({ options }) => options.unknown === 'keep'));
  return keys.reduce<Outline | undefined>(
    (it, key) => it?.child(key || '0') ?? (it && isWhole(it) ? it : undefined),
    root,
  );
}
