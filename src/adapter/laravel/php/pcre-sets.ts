// The sets of characters that PCRE's escapes and classes stand for, as JavaScript spells them under the flag `u`.

/** The members of a class, or with `negated` all other characters. */
export interface CharacterSet {
  members: string;
  negated?: boolean;
}

export function refuse(what: string): never {
  throw new Error(`has a pattern with ${what}, which cannot be given the meaning that it has in PHP`);
}

export function spell(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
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

const ASCII_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const LAST_LETTER_WITH_CASE = 0x1e943;
let lettersWithCase: string | undefined;

function findLettersWithCase(): string {
  let letters = '';
  for (let code = 0; code <= LAST_LETTER_WITH_CASE; code++) {
    const character = String.fromCodePoint(code);
    if (/\p{Changes_When_Casemapped}/u.test(character)) letters += character;
  }
  return letters;
}

/** `members` in either case. JavaScript's flag `i` would reach the whole pattern, its properties, and bytes above 127. */
export function inAnyCase(members: string, { unicode, anyCase }: Reading): string {
  if (!anyCase || !members) return members;
  const letters = unicode ? (lettersWithCase ??= findLettersWithCase()) : ASCII_LETTERS;
  const own = new RegExp(`[${members}]`, 'u');
  const others = letters.match(new RegExp(`[${members}]`, 'giu'))?.filter((letter) => !own.test(letter));
  return members + (others?.join('') ?? '');
}

/** The source that matches one character of any of `sets`, or with `negated` of none. */
export function oneOf(sets: CharacterSet[], negated = false): string {
  const members = sets.map((set) => (set.negated ? '' : set.members)).join('');
  const complements = sets.map((set) => (set.negated ? `|[^${set.members}]` : '')).join('');
  if (!complements) return `[${negated ? '^' : ''}${members}]`;
  if (sets.length === 1) return `[${negated ? '' : '^'}${sets[0].members}]`;
  // A lookahead, since alternatives that overlap would make a repeat backtrack exponentially.
  return `(?:(?${negated ? '!' : '='}[${members}]${complements})[^])`;
}
