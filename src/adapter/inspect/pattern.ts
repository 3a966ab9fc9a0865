import { readPattern } from '../../rule/named/text.js';
import { isNamed } from '../../tree/calls.js';
import { stepsOf, type Node } from '../../tree/node.js';
import { PATTERN } from '../../validator/types.js';

function patternsOf(node: Node): RegExp[] {
  const described = stepsOf(node, 'descriptor').flatMap(({ constraints: { pattern, builtIn } }) =>
    pattern && (builtIn?.checks ?? 0) & PATTERN ? new RegExp(pattern) : [],
  );
  const named = node.calls.filter(isNamed).flatMap(({ name, args }) => {
    if (name === 'digits' || name === 'digits_between') return new RegExp(`^\\d{${args}}$`);
    return name === 'regex' ? readPattern(args) : [];
  });
  return [...named, ...described];
}

/** A browser reads the attribute under the flag `v`, and matches it against all of the text. */
function forBrowser({ source, flags }: RegExp): string | undefined {
  // Without `u`, these match half of an emoji, or mean something else.
  const turnsOnUnicode = /[.\ud800-\udfff]|\[\^|\\[SWDpPu]/.test(source.replace(/\\[^SWDpPu]/gs, ''));
  if (/[imsy]/.test(flags) || (turnsOnUnicode && !/[uv]/.test(flags))) return;
  // Under `v`, these are operations on sets.
  if (/&&|--|\[[^[\]]{0,200}\[/.test(source) && !flags.includes('v')) return;
  try {
    new RegExp(source, 'v');
  } catch {
    return;
  }
  const isWhole = /^\^[^|]*[^\\|]\$$/.test(source);
  return isWhole ? source : `[\\s\\S]*(?:${source})[\\s\\S]*`;
}

/** The attribute `pattern` for the first of a value's patterns that a browser reads as we do. */
export function patternAttribute(nodes: readonly Node[]): string | undefined {
  return nodes.flatMap(patternsOf).map(forBrowser).find(Boolean);
}
