import { dateRules } from '../rule/named/date.js';
import { readPattern } from '../rule/named/text.js';
import { spellPath, type Pattern } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { isNamed } from '../tree/calls.js';
import { stepsOf, type Node } from '../tree/node.js';
import { referencesOf } from '../tree/parts.js';
import { declaredIn, pathOfName, type Located } from '../tree/survey.js';
import { nearest } from './nearest.js';

// The mistakes that are worth a warning in development. `lint` reports them too, among others.

/** Something in the rules that is legal, but probably not what was meant. */
export interface Finding {
  /** The field whose rules have it, with `*` for rows. */
  field: string;
  code:
    | 'unknown_reference'
    | 'date_as_field'
    | 'unknown_label'
    | 'untyped_size'
    | 'php_pattern'
    | 'ignored_key'
    | 'left_to_server';
  message: string;
}

/** A finding. It `isSure` if there is next to no doubt about it. */
export type Mistake = Finding & { isSure?: boolean };

const DATE_WORDS = /\s|^(?:(?:mon|tues|wednes|thurs|fri|satur|sun|to|yester)day|tomorrow|now|noon|midnight)$/i;

/** The name that a reference to no field was probably meant to be. */
function meant(path: Pattern, root: number, pattern: Pattern, nodes: readonly Located[]): string | undefined {
  const scope = spellPath(path.slice(0, root));
  const isInScope = (other: Pattern): boolean => spellPath(other.slice(0, root)) === scope;
  const names = new Set(nodes.flatMap((it) => (isInScope(it.path) ? spellPath(it.path.slice(root)) : [])));
  names.delete(spellPath(path.slice(root)));
  for (let depth = path.length - 1; depth > root; depth--) {
    const sibling = spellPath([...path.slice(root, depth), ...pattern]);
    if (names.has(sibling)) return sibling;
  }
  return nearest(spellPath(pattern), [...names]);
}

/** The references to fields that have no rule. */
export function strayReferences(nodes: readonly Located[]): Mistake[] {
  const isDeclared = declaredIn(nodes);
  return nodes.flatMap((at) => {
    const { node, path } = at;
    const field = spellPath(path);
    const stray = referencesOf(node).filter(
      ({ reference, origin }) => !isDeclared(pathOfName(at, origin, reference.pattern)),
    );
    return stray.map(({ reference, rule, origin }): Mistake => {
      const start = `Rule "${rule}" of field "${field}" reads "${reference.name}"`;
      const near = meant(path, pathOfName(at, origin, []).length, reference.pattern, nodes);
      if (!near && hasOwn(dateRules, rule) && DATE_WORDS.test(reference.name)) {
        const message = `${start} as the name of a field. For a date, write "2030-01-31", "today" or "+1 week"`;
        return { field, code: 'date_as_field', message };
      }
      const message = `${start}, which has no rule${near ? `. Did you mean "${near}"?` : ''}`;
      return { field, code: 'unknown_reference', message, isSure: !!near };
    });
  });
}

/** What to write in place of the escapes that only PHP's patterns have. */
const ESCAPES: Record<string, string | undefined> = {
  A: '^',
  z: '$',
  Z: '$',
  h: '[ \\t]',
  R: '\\r?\\n',
  G: '^',
  K: 'a look-behind',
  X: '\\P{M}\\p{M}* with the flag u',
  e: '\\x1b',
  Q: 'a backslash before each sign',
};

/** The first PHP spelling in a pattern, and what to write instead. */
function phpSpelling(pattern: RegExp | string): [spelling: string, instead: string] | undefined {
  const { source, flags } = isString(pattern) ? { source: pattern, flags: '' } : pattern;
  if (isString(pattern) && /^\/\^|\$\/[a-z]*$/.test(source)) return ['/', 'the pattern without its slashes'];
  for (const [token] of source.matchAll(/\\[pP]\{[\w=]{1,40}\}|\\x\{|\\.|\[:\^?[a-z]{4,6}:\]/gs)) {
    if (token[0] === '[') return [token, 'the characters out, as in [a-z]'];
    if (token === '\\x{') return [token, '\\u{…} with the flag u'];
    if (/^\\p/i.test(token) && !/[uv]/.test(flags)) return [token, '\\p{…} with the flag u'];
    if (ESCAPES[token[1]]) return [token, ESCAPES[token[1]]!];
  }
}

function patternsOf(node: Node): (RegExp | string)[] {
  return [
    ...stepsOf(node, 'descriptor').flatMap(({ constraints }) => constraints.pattern || []),
    ...node.calls
      .filter(isNamed)
      .flatMap(({ name, args }) => (name === 'regex' || name === 'not_regex' ? readPattern(args) : [])),
  ];
}

/** The patterns that JavaScript reads without complaint, and not as PHP does. */
export function phpPatterns(nodes: readonly Located[]): Mistake[] {
  return nodes.flatMap(({ node, path }) =>
    patternsOf(node).flatMap((pattern): Mistake[] => {
      const [spelling, instead] = phpSpelling(pattern) ?? [];
      const field = spellPath(path);
      const message = `The pattern of field "${field}" has ${spelling}, which JavaScript reads as plain characters. Write ${instead}`;
      return spelling ? [{ field, code: 'php_pattern', message, isSure: true }] : [];
    }),
  );
}
