import {
  complementOf,
  escapeMembers,
  posixMembers,
  propertyMembers,
  rangesOf,
  refuse,
  setOf,
  type CharacterSet,
  type Reading,
} from './sets.js';

const CONTROLS: Record<string, number | undefined> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const signed = (members: string, negated: boolean): CharacterSet =>
  negated ? complementOf(setOf(members)) : setOf(members);

/** Reads the parts of a pattern that stand for one character. */
export class CharacterReader {
  protected at = 0;
  /** The letters of the flags that hold here. */
  protected flags: string;

  constructor(
    protected readonly source: string,
    flags: string,
  ) {
    this.flags = flags;
  }

  protected get reading(): Reading {
    return { unicode: this.flags.includes('u'), anyCase: this.flags.includes('i') };
  }

  /** Moves past `token`, which is sticky, if it comes next. */
  protected take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    const match = token.exec(this.source) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  /** A character, an escape or a class. */
  protected character(): CharacterSet {
    if (this.take(/\[:\^?[a-z]+:\]/y)) refuse('a POSIX class that is not inside a class');
    if (this.take(/\[/y)) return this.characterClass();
    const item = this.item();
    return typeof item === 'number' ? rangesOf([[item, item]], this.reading) : item;
  }

  private characterClass(): CharacterSet {
    const negated = !!this.take(/\^/y);
    const sets: CharacterSet[] = [];
    const ranges: [number, number][] = [];
    // A `]` that comes first is a member.
    do {
      const low = this.member();
      const isRange = !!this.take(/-(?!\])/y);
      const high = isRange ? this.member() : low;
      if (typeof low === 'number' && typeof high === 'number') {
        if (low > high) refuse('a range that runs backwards');
        ranges.push([low, high]);
      } else if (isRange) refuse('a range that starts or ends with a class');
      else sets.push(low as CharacterSet);
    } while (!this.take(/\]/y));
    sets.push(rangesOf(ranges, this.reading));
    return (code) => sets.some((set) => set(code)) !== negated;
  }

  private member(): number | CharacterSet {
    const posix = this.take(/\[:(\^?)([a-z<>]+):\]/y);
    if (posix) return signed(posixMembers(posix[2], this.reading), !!posix[1]);
    if (this.take(/\[([.=])[^[\]]*\1\]/y)) refuse('a collating element');
    return this.take(/\\b/y) ? 8 : this.item();
  }

  private item(): number | CharacterSet {
    if (!this.take(/\\/y)) return this.codePoint();
    const code = this.numberedCharacter();
    if (code !== undefined) {
      const isCharacter = this.reading.unicode ? code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) : code < 256;
      return isCharacter ? code : refuse('the number of no character');
    }
    const property = this.take(/(p)(?:\{(\^?)([^}]*)\}|([a-z]))/iy);
    if (property) {
      const negated = (property[1] === 'P') !== !!property[2];
      return signed(propertyMembers(property[3] ?? property[4], this.reading), negated);
    }
    const letter = this.take(/[\da-z]/iy)?.[0];
    if (!letter) return this.codePoint();
    const members = escapeMembers(letter.toLowerCase(), this.reading);
    return members ? signed(members, letter < 'a') : (CONTROLS[letter] ?? refuse(`\\${letter}`));
  }

  private numberedCharacter(): number | undefined {
    const hex = this.take(/x(?:\{([\dA-Fa-f]+)\}|([\dA-Fa-f]{1,2}))/y);
    if (hex) return parseInt(hex[1] ?? hex[2], 16);
    const octal = this.take(/o\{([0-7]+)\}|0[0-7]{0,2}|[1-3][0-7]{2}/y);
    if (octal) return parseInt(octal[1] ?? octal[0], 8);
    const control = this.take(/c([ -~])/y);
    return control && control[1].toUpperCase().charCodeAt(0) ^ 64;
  }

  private codePoint(): number {
    return (this.take(/[^]/uy) ?? refuse('a class or an escape that is not finished'))[0].codePointAt(0)!;
  }
}
