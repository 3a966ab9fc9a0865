// The sets of characters that PCRE's escapes and classes stand for, as JavaScript spells them under the flag `u`.

/** Tells whether a character, by its number, is in a set. */
export type CharacterSet = (code: number) => boolean;

export function refuse(what: string): never {
  throw new Error(`has a pattern with ${what}, which cannot be given the meaning that it has in PHP`);
}

const BLANK = '\\t\\p{Zs}\\u180e';
const BREAK = '\\n-\\r\\x85\\u2028\\u2029';
const GRAPHIC =
  '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\xad\\u0600-\\u0605\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u2064\\ufeff';

/** By name, the members without PHP's flag `u`, and with it. */
const NAMED = new Map<string, [bytes: string, unicode: string]>([
  ['alpha', ['A-Za-z', '\\p{L}']],
  ['digit', ['0-9', '\\p{Nd}']],
  ['alnum', ['0-9A-Za-z', '\\p{L}\\p{N}']],
  ['word', ['\\w', '\\p{L}\\p{N}\\p{Mn}\\p{Pc}']],
  ['upper', ['A-Z', '\\p{Lu}']],
  ['lower', ['a-z', '\\p{Ll}']],
  ['space', ['\\t-\\r ', BLANK + BREAK]],
  ['blank', ['\\t ', BLANK]],
  ['punct', ['!-\\/:-@\\[-`\\{-~', '\\p{P}\\$+<=>\\^`\\|~']],
  ['xdigit', ['0-9A-Fa-f', '\\p{Hex_Digit}']],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['ascii', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['graph', ['!-~', GRAPHIC]],
  ['print', [' -~', `${GRAPHIC}\\p{Zs}\\u180e`]],
]);

/** How a part of a pattern is read. */
export interface Reading {
  unicode: boolean;
  anyCase: boolean;
}

/** The members of `[:name:]`. */
export function posixMembers(name: string, { unicode, anyCase }: Reading): string {
  const isCase = anyCase && (name === 'upper' || name === 'lower');
  // Releases of PCRE differ on what that is.
  if (isCase && unicode) refuse(`[:${name}:] under the flags i and u`);
  return NAMED.get(isCase ? 'alpha' : name)?.[unicode ? 1 : 0] ?? refuse(`[:${name}:]`);
}

/** The members of `\d` and its kin, by the letter in lower case. */
export function escapeMembers(letter: string, reading: Reading): string | undefined {
  const name = { d: 'digit', w: 'word', s: 'space' }[letter];
  return name ? posixMembers(name, reading) : { h: BLANK, v: BREAK }[letter];
}

const OWN_PROPERTIES = new Map([
  ['any', '\\p{Any}'],
  ['l&', '\\p{LC}'],
  ['lc', '\\p{LC}'],
  ['xan', '\\p{L}\\p{N}'],
  ['xsp', BLANK + BREAK],
  ['xps', BLANK + BREAK],
  ['xwd', NAMED.get('word')![1]],
]);

function isKnown(members: string): boolean {
  try {
    return !!new RegExp(members, 'u');
  } catch {
    return false;
  }
}

/** The members of `\p{name}`. A script stands for all that is written in it, as `、` is in Han. */
export function propertyMembers(name: string, { anyCase }: Reading): string {
  if (anyCase && /^L[lut]$/i.test(name)) refuse(`\\p{${name}} under the flag i`);
  const [, kind = 'scx', value = ''] = /^(?:(sc|scx|script)[:=])?(\w+)$/i.exec(name) ?? [];
  const titled = value.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  const spellings = value.length < 3 ? [`gc=${titled}`] : [`${kind.toLowerCase() === 'scx' ? 'scx' : 'sc'}=${titled}`];
  // These two scripts are what is left over, and no others are counted into them.
  if (/^(?:Common|Inherited)$/.test(titled)) spellings.unshift(`sc=${titled}`);
  // PCRE does not know the long names of categories, which are all that is left besides properties such as Emoji.
  if (!isKnown(`\\p{gc=${value}}`)) spellings.push(value);
  const members = OWN_PROPERTIES.get(name.toLowerCase()) ?? spellings.map((it) => `\\p{${it}}`).find(isKnown);
  return members ?? refuse(`\\p{${name}}`);
}

export function setOf(members: string, flags = 'u'): CharacterSet {
  const pattern = new RegExp(`[${members}]`, flags);
  // Asking the pattern costs far more than the rest of a step, and most text has few different characters.
  const known: boolean[] = [];
  const has: CharacterSet = (code) => pattern.test(String.fromCodePoint(code));
  return (code) => (code < 256 ? (known[code] ??= has(code)) : has(code));
}

export const complementOf =
  (set: CharacterSet): CharacterSet =>
  (code) =>
    !set(code);

const isAsciiLetter = setOf('A-Za-z');

/** The characters of some ranges, in either case under `i`. Of bytes, only ASCII letters have a case. */
export function rangesOf(ranges: [low: number, high: number][], { unicode, anyCase }: Reading): CharacterSet {
  const has: CharacterSet = (code) => ranges.some(([low, high]) => code >= low && code <= high);
  if (!anyCase) return has;
  if (!unicode) return (code) => has(code) || (isAsciiLetter(code) && has(code ^ 32));
  const members = ranges.map((range) => range.map((code) => `\\u{${code.toString(16)}}`).join('-'));
  return setOf(members.join(''), 'iu');
}
