import { CharacterReader } from './characters.js';
import { escapeMembers, rangesOf, refuse, setOf, type CharacterSet, type Reading } from './sets.js';

/** Text as the numbers of its characters. */
export type Codes = ArrayLike<number>;

/** A part of a pattern. */
export type Piece =
  | { kind: 'character'; has: CharacterSet }
  | { kind: 'anchor'; holds(text: Codes, at: number): boolean }
  | { kind: 'sequence' | 'choice'; pieces: Piece[] }
  | { kind: 'repeat'; piece: Piece; least: number; most: number; isLazy: boolean }
  | { kind: 'capture'; piece: Piece; names: string[] }
  | { kind: 'reference'; name: string; isSame(one: number, other: number): boolean }
  | { kind: 'atomic'; piece: Piece }
  | { kind: 'back'; width: number }
  | { kind: 'look'; piece: Piece; isBehind: boolean; wanted: boolean };

const MOST_LEVELS = 100;
const MOST_REPEATS = 65_535;
const [LINE_FEED, RETURN] = [10, 13];

const character = (has: CharacterSet): Piece => ({ kind: 'character', has });
const anchor = (holds: (text: Codes, at: number) => boolean): Piece => ({ kind: 'anchor', holds });

const start = anchor((_text, at) => at === 0);

function lineBreak(reading: Reading): Piece {
  const pair: Piece = { kind: 'sequence', pieces: [RETURN, LINE_FEED].map((it) => character((code) => code === it)) };
  return { kind: 'atomic', piece: { kind: 'choice', pieces: [pair, character(setOf(escapeMembers('v', reading)!))] } };
}

class Parser extends CharacterReader {
  private readonly names = new Set<string>();
  private readonly references: string[] = [];
  private groupCount = 0;
  private depth = 0;

  pattern(): Piece {
    const piece = this.choice();
    if (this.at < this.source.length) refuse('a bracket that closes nothing');
    if (this.references.some((name) => !this.names.has(name))) refuse('a reference to no group');
    return this.flags.includes('A') ? { kind: 'sequence', pieces: [start, piece] } : piece;
  }

  private choice(): Piece {
    const pieces = [this.sequence()];
    while (this.take(/\|/y)) pieces.push(this.sequence());
    return { kind: 'choice', pieces };
  }

  private sequence(): Piece {
    const pieces: Piece[] = [];
    while (this.skipIgnored() && !/[|)]/.test(this.source[this.at])) {
      const setting = this.take(/\(\?([a-zA-Z]*(?:-[a-zA-Z]*)?)\)/y);
      if (setting) this.setFlags(setting[1]);
      else pieces.push(this.anchor() ?? this.repeated(this.atom()));
    }
    return { kind: 'sequence', pieces };
  }

  /** Moves past comments, and under `x` past white space. Says whether anything is left. */
  private skipIgnored(): boolean {
    const space = this.reading.unicode ? /[\t-\r \x85\u200e\u200f\u2028\u2029]|#[^\n]*/y : /[\t-\r \x85]|#[^\n]*/y;
    while (this.take(/\(\?#[^)]*\)/y) || (this.flags.includes('x') && this.take(space)));
    return this.at < this.source.length;
  }

  private setFlags(letters: string): void {
    if (/[^imsxnU-]|xx/.test(letters)) refuse(`(?${letters})`);
    const [on, off = ''] = letters.split('-');
    this.flags = [...new Set(this.flags + on)].filter((letter) => !off.includes(letter)).join('');
  }

  /** `piece`, with the quantifier that follows it, if one does. */
  private repeated(piece: Piece): Piece {
    this.skipIgnored();
    const [sign, low, comma, high] = this.take(/[*+?]|\{(\d+)(?:(,)(\d*))?\}/y) ?? [];
    if (!sign) return piece;
    const least = low ? +low : +(sign === '+');
    const most = low && !comma ? least : high ? +high : sign === '?' ? 1 : Infinity;
    if (most < least || least > MOST_REPEATS || +high! > MOST_REPEATS) refuse(sign);
    this.skipIgnored();
    const manner = this.take(/[?+]/y)?.[0];
    const isLazy = manner !== '+' && (manner === '?') !== this.flags.includes('U');
    const repeat: Piece = { kind: 'repeat', piece, least, most, isLazy };
    return manner === '+' ? { kind: 'atomic', piece: repeat } : repeat;
  }

  private anchor(): Piece | undefined {
    const sign = this.take(/[$^]|\\[AbBGzZ]/y)?.[0];
    if (!sign) return;
    const isByLine = this.flags.includes('m');
    if (sign === '^' && isByLine) return anchor((text, at) => !at || (text[at - 1] === LINE_FEED && at < text.length));
    if (sign === '$' && isByLine) return anchor((text, at) => at === text.length || text[at] === LINE_FEED);
    if (sign === '\\z' || (sign === '$' && this.flags.includes('D'))) return anchor((text, at) => at === text.length);
    if (sign === '$' || sign === '\\Z') return anchor((text, at) => at + +(text[at] === LINE_FEED) === text.length);
    if (sign !== '\\b' && sign !== '\\B') return start;
    const word = setOf(escapeMembers('w', this.reading)!);
    const isWordAt = (text: Codes, at: number): boolean => at >= 0 && at < text.length && word(text[at]);
    return anchor((text, at) => (isWordAt(text, at - 1) !== isWordAt(text, at)) === (sign === '\\b'));
  }

  private atom(): Piece {
    const reference = this.take(/\\(?:([1-9])(?!\d)|g(\d+)|g\{(\w+)\}|k[<{'](\w+)[>}'])|\(\?P=(\w+)\)/y);
    if (reference) return this.reference(reference.slice(1).find(Boolean)!);
    if (this.take(/\(/y)) return this.group();
    if (this.take(/[*+?]|\{\d+(?:,\d*)?\}/y)) refuse('a quantifier that repeats nothing');
    // Since PHP 8.4 these are quantifiers, and before it they were text.
    const uncertain = this.take(/\{[\t ]*(?:\d+[\t ]*(?:,[\t ]*(?:\d+[\t ]*)?)?|,[\t ]*\d+[\t ]*)\}/y);
    if (uncertain) refuse(uncertain[0]);
    const sign = this.take(/\.|\\[NR]/y)?.[0];
    if (sign === '\\R') return lineBreak(this.reading);
    const takesBreak = sign === '.' && this.flags.includes('s');
    return character(sign ? (code) => takesBreak || code !== LINE_FEED : this.character());
  }

  private reference(name: string): Piece {
    const { reading } = this;
    this.references.push(name);
    return { kind: 'reference', name, isSame: (one, other) => one === other || rangesOf([[one, one]], reading)(other) };
  }

  private group(): Piece {
    const look = this.take(/\?(<?)([=!])/y);
    if (look) return { kind: 'look', piece: this.inside(), isBehind: !!look[1], wanted: look[2] === '=' };
    if (this.take(/\?>/y)) return { kind: 'atomic', piece: this.inside() };
    const setting = this.take(/\?([a-zA-Z]*(?:-[a-zA-Z]*)?):/y);
    if (setting) return this.inside(setting[1]);
    const name = this.take(/\?(?:P?<([a-zA-Z_]\w*)>|'([a-zA-Z_]\w*)')/y)
      ?.slice(1)
      .find(Boolean);
    const other = !name && this.take(/[?*].?/y);
    if (other) refuse(`(${other[0]}`);
    if (!name && this.flags.includes('n')) return this.inside();
    if (this.names.has(name!)) refuse('two groups of one name');
    const names = [`${++this.groupCount}`, ...(name ? [name] : [])];
    for (const it of names) this.names.add(it);
    const before = this.references.length;
    const piece = this.inside();
    if (this.references.slice(before).some((it) => names.includes(it)))
      refuse('a reference to the group that it is in');
    return { kind: 'capture', names, piece };
  }

  /** The rest of a group. Flags that are set in it end with it. */
  private inside(setting = ''): Piece {
    const { flags } = this;
    if (++this.depth > MOST_LEVELS) refuse(`more than ${MOST_LEVELS} levels of groups`);
    this.setFlags(setting);
    const piece = this.choice();
    if (!this.take(/\)/y)) refuse('a group that is not closed');
    this.flags = flags;
    this.depth--;
    return piece;
  }
}

/** Reads what stands between a pattern's delimiters. Only what is known to mean the same as in PHP gets through. */
export const parse = (source: string, flags: string): Piece => new Parser(source, flags).pattern();
