import type { Key } from './property.js';

/** The keys of a field's name, with `null` for each `*`. */
export type Pattern = (string | null)[];

/** The most keys in a path that a rule is on or reads. Following one takes stack for each key. */
export const MOST_KEYS = 256;

const [DOT, STAR, BACKSLASH, BRACKET] = [46, 42, 92, 93];

/** Whether a name may be more than one plain key. */
export function isPath(name: string): boolean {
  // A loop, since this runs at every key press and names are short.
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    if (code === DOT || code === STAR || code === BACKSLASH || code === BRACKET) return true;
  }
  return false;
}

// An escape; a key in brackets; a dot; or other text.
const TOKEN = /\\[*.[\\]|\[(?:\*|\d*)\](?![^.[])|[^.[\\]+|[.[\\]/g;

/**
 * Splits `items.*.sku`, which may also be written `items[*].sku` or `items[].sku`. A backslash makes the next dot,
 * star, bracket or backslash an ordinary character.
 */
export function parsePath(name: string): Pattern {
  const segments = [''];
  for (const token of name.match(TOKEN) ?? []) {
    const isBrackets = token.length > 1 && token[0] === '[' && segments[segments.length - 1] !== '';
    if (isBrackets) segments.push(token.slice(1, -1) || '*');
    else if (token === '.') segments.push('');
    else segments[segments.length - 1] += token;
  }
  return segments.map((segment) => (segment === '*' ? null : segment.replace(/\\([*.[\\])/g, '$1')));
}

/** The name that `parsePath` reads as this one key. */
export function escapeKey(key: string): string {
  return key.replace(/[*.\\]|\[(?=[\d*]*\])/g, '\\$&');
}

/** The name that `parsePath` reads as this pattern. */
export function spellPath(pattern: Pattern): string {
  return pattern.map((key) => (key === null ? '*' : escapeKey(key))).join('.');
}

export function matchesPath(pattern: Pattern, path: Key[]): boolean {
  return pattern.length === path.length && pattern.every((key, index) => key === null || key === `${path[index]}`);
}
