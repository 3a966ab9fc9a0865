import { compilePattern } from '../../../rule/pattern.js';
import { CharacterReader } from './pcre-reader.js';
import { escapeMembers, refuse } from './pcre-sets.js';
import { toBytes } from './values.js';

// PCRE's patterns, as JavaScript's. Only what is known to mean the same gets through.

const LONGEST = 20_000;
const MOST_LEVELS = 100;
const MOST_REPEATS = 65_535;
/** Past these, the JavaScript engine takes seconds to compile a pattern. */
const MOST_GROUPS = 1000;
const MOST_PROPERTIES = 400;

/** A part of a pattern, translated. */
interface Piece {
  source: string;
  mayBeEmpty: boolean;
}

const assertion = (source: string): Piece => ({ source, mayBeEmpty: true });

class Translator extends CharacterReader {
  /** The groups so far, by number, and by name where they have one. */
  private readonly groups = new Map<string, number>();
  private groupCount = 0;
  /** The groups that are sure to have matched by now. A reference to any other fails in PHP, and passes in JavaScript. */
  private matched: number[] = [];
  private atomicCount = 0;
  private depth = 0;
  private isLookingBehind = false;
  /** The two languages leave a repeat that matched nothing in different ways, which only these could tell apart. */
  private turnsOnOrder = false;
  private repeatsNothing = false;

  translate(): string {
    const { source, mayBeEmpty } = this.alternatives();
    if (this.at < this.source.length) refuse('a bracket that closes nothing');
    if (this.turnsOnOrder && this.repeatsNothing)
      refuse('a repeat of what may be empty, beside a reference or an atomic group');
    if (this.flags.includes('A')) return `^(?:${source})`;
    // JavaScript may also find an empty match between the two halves of an emoji.
    return mayBeEmpty ? `^[^]*?(?:${source})` : source;
  }

  private alternatives(): Piece {
    const before = this.matched;
    const branches = [this.sequence()];
    while (this.take(/\|/y)) {
      this.matched = before;
      branches.push(this.sequence());
      this.matched = before;
    }
    return { source: branches.map((it) => it.source).join('|'), mayBeEmpty: branches.some((it) => it.mayBeEmpty) };
  }

  private sequence(): Piece {
    const pieces: Piece[] = [];
    while (this.skipIgnored() && !/[|)]/.test(this.source[this.at])) {
      const setting = this.take(/\(\?([a-zA-Z]*(?:-[a-zA-Z]*)?)\)/y);
      if (setting) this.setFlags(setting[1]);
      else pieces.push(this.repeated());
    }
    return { source: pieces.map((it) => it.source).join(''), mayBeEmpty: pieces.every((it) => it.mayBeEmpty) };
  }

  /** Moves past comments, and under `x` past white space. Says whether anything is left. */
  private skipIgnored(): boolean {
    const space = this.reading.unicode ? /[\t-\r \x85\u200e\u200f\u2028\u2029]|#[^\n]*/y : /[\t-\r \x85]|#[^\n]*/y;
    while (this.take(/\(\?#[^)]*\)/y) || (this.flags.includes('x') && this.take(space)));
    return this.at < this.source.length;
  }

  private setFlags(letters: string): void {
    if (/[^imsxnU-]|x.*x/.test(letters)) refuse(`(?${letters})`);
    const [on, off = ''] = letters.split('-');
    this.flags = [...new Set(this.flags + on)].filter((letter) => !off.includes(letter)).join('');
  }

  private repeated(): Piece {
    const before = this.matched;
    const anchor = this.anchor();
    const piece = anchor ?? this.atom();
    this.skipIgnored();
    const quantifier = this.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y);
    if (!quantifier) return piece;
    const [sign, least = sign === '+' ? 1 : 0, most] = quantifier;
    if (anchor) refuse('a repeated anchor');
    if (+least > MOST_REPEATS || +most > MOST_REPEATS || (most && +most < +least)) refuse(sign);
    if (!+least) this.matched = before;
    this.repeatsNothing ||= piece.mayBeEmpty;
    this.skipIgnored();
    const manner = this.take(/[?+]/y)?.[0];
    const isLazy = manner !== '+' && (manner === '?') !== this.flags.includes('U');
    const source = `${piece.source}${sign}${isLazy ? '?' : ''}`;
    return { source: manner === '+' ? this.atomic(source) : source, mayBeEmpty: piece.mayBeEmpty || !+least };
  }

  /** A lookahead never gives back what it has matched. */
  private atomic(source: string): string {
    if (this.isLookingBehind) refuse('an atomic group in a look-behind');
    this.turnsOnOrder = true;
    const name = `atomic${++this.atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private anchor(): Piece | undefined {
    const sign = this.take(/[$^]|\\[AbBGzZ]/y)?.[0];
    if (!sign) return;
    const isByLine = this.flags.includes('m');
    if (sign === '^' && isByLine) return assertion('(?:^|(?<=\\n)(?!$))');
    if (sign === '$' && isByLine) return assertion('(?=\\n|$)');
    if (sign === '\\z' || (sign === '$' && this.flags.includes('D'))) return assertion('$');
    if (sign === '$' || sign === '\\Z') return assertion('(?=\\n?$)');
    if (sign !== '\\b' && sign !== '\\B') return assertion('^');
    const word = `[${escapeMembers('w', this.reading)}]`;
    const [after, otherwise] = sign === '\\b' ? '!=' : '=!';
    return assertion(`(?:(?<=${word})(?${after}${word})|(?<!${word})(?${otherwise}${word}))`);
  }

  private atom(): Piece {
    if (this.take(/\(/y)) return this.group();
    const reference = this.take(/\\(?:([1-9])(?!\d)|g(\d+)|g\{(\w+)\}|k[<{'](\w+)[>}'])/y);
    if (reference) return this.reference(reference.slice(1).find(Boolean)!);
    if (this.take(/[*+?]|\{\d+(?:,\d*)?\}/y)) refuse('a quantifier that repeats nothing');
    // Since PHP 8.4 these are quantifiers, and before it they were text.
    const uncertain = this.take(/\{[\t ]*(?:\d+[\t ]*(?:,[\t ]*(?:\d+[\t ]*)?)?|,[\t ]*\d+[\t ]*)\}/y);
    if (uncertain) refuse(uncertain[0]);
    const sign = this.take(/\.|\\[NR]/y)?.[0];
    if (!sign) return { source: this.character(), mayBeEmpty: false };
    if (sign === '\\R') return { source: '(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])', mayBeEmpty: false };
    return { source: sign === '.' && this.flags.includes('s') ? '[^]' : '[^\\n]', mayBeEmpty: false };
  }

  private reference(name: string): Piece {
    const number = this.groups.get(name);
    if (!number || !this.matched.includes(number)) refuse('a reference to a group that may not have matched');
    if (this.reading.anyCase || this.isLookingBehind) refuse('a reference under the flag i or in a look-behind');
    this.turnsOnOrder = true;
    return assertion(`\\k<group${number}>`);
  }

  private group(): Piece {
    const reference = this.take(/\?P=(\w+)\)/y);
    if (reference) return this.reference(reference[1]);
    const look = this.take(/\?<?[=!]/y)?.[0];
    if (look) return this.lookAround(look);
    if (this.take(/\?>/y)) {
      const { source, mayBeEmpty } = this.inside();
      return { source: this.atomic(source), mayBeEmpty };
    }
    const name = this.take(/\?(?:P?<([a-zA-Z_]\w*)>|'([a-zA-Z_]\w*)')/y)
      ?.slice(1)
      .find(Boolean);
    const setting = name ? undefined : this.take(/\?([a-zA-Z]*(?:-[a-zA-Z]*)?):/y)?.[1];
    const other = name || setting !== undefined ? undefined : this.take(/[?*].?/y);
    if (other) refuse(`(${other[0]}`);
    if (name && this.groups.has(name)) refuse('two groups of one name');

    const number = name || (setting === undefined && !this.flags.includes('n')) ? ++this.groupCount : 0;
    if (number) this.groups.set(`${number}`, number).set(name ?? `${number}`, number);
    const { source, mayBeEmpty } = this.inside(setting);
    // JavaScript matches a look-behind from its end, so a repeated group in one would hold other text.
    if (number && !this.isLookingBehind) this.matched = [...this.matched, number];
    return { source: `(?${number ? `<group${number}>` : ':'}${source})`, mayBeEmpty };
  }

  private lookAround(kind: string): Piece {
    const { matched, isLookingBehind } = this;
    this.isLookingBehind ||= kind.includes('<');
    const { source } = this.inside();
    this.isLookingBehind = isLookingBehind;
    if (kind.endsWith('!')) this.matched = matched;
    return assertion(`(?:(${kind}${source}))`);
  }

  /** The rest of a group. Flags that are set in it end with it. */
  private inside(setting = ''): Piece {
    const { flags } = this;
    if (++this.depth > MOST_LEVELS) refuse(`more than ${MOST_LEVELS} levels of groups`);
    this.setFlags(setting);
    const piece = this.alternatives();
    if (!this.take(/\)/y)) refuse('a group that is not closed');
    this.flags = flags;
    this.depth--;
    return piece;
  }
}

const CLOSING: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** What stands between a pattern's delimiters, and the flags after them. */
function withoutDelimiters(written: string): [body: string, flags: string] {
  const text = written.replace(/^[\t-\r ]+/, '');
  const [opening] = text;
  const closing = CLOSING[opening] ?? opening;
  let open = /^[^\da-z\\\0\x80-\uffff]/i.test(text) ? 1 : 0;
  for (let at = 1; open && at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === closing && !--open) return [text.slice(1, at), text.slice(at + 1).replace(/[\n\r ]/g, '')];
    else if (text[at] === opening) open++;
  }
  throw new Error('takes a pattern between delimiters. If it has a "|", give the rules of its field as a list');
}

/** `\Q…\E` as plain escapes. */
function withoutQuotes(body: string): string {
  const escaped = (text: string): string => text.replace(/[^]/gu, (it) => `\\x{${it.codePointAt(0)!.toString(16)}}`);
  return body.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
    quoted === undefined ? escape : quoted ? escaped(quoted) : refuse(escape),
  );
}

/** A test for whether `preg_match` finds a pattern in a text. Throws for a pattern that cannot be given its meaning. */
export function readPcre(written: string): (text: string) => boolean {
  if (written.length > LONGEST) refuse(`more than ${LONGEST} characters`);
  const [body, flags] = withoutDelimiters(written);
  const stray = /[^imsxuADUSXJn]/.exec(flags);
  if (stray) refuse(`the flag ${stray[0]}`);
  // Without `u`, PHP reads both the pattern and the text as bytes.
  const asRead = flags.includes('u') ? (text: string): string => text : toBytes;
  const source = new Translator(withoutQuotes(asRead(body)), flags).translate();
  if (source.split('(?').length > MOST_GROUPS || source.split('\\p{').length > MOST_PROPERTIES)
    refuse('too many groups or classes of Unicode');
  try {
    const pattern = compilePattern(source, 'u');
    return (text) => pattern.test(asRead(text));
  } catch {
    return refuse('more than this JavaScript engine can compile');
  }
}
