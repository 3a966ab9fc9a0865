import { matches, newAllowance, type Allowance } from './match.js';
import { parse, type Codes } from './parse.js';
import { toProgram } from './program.js';
import { refuse } from './sets.js';

// JavaScript's own patterns will not do. Some mean other things, and none gives up: a pattern that backtracks without
// end is harmless in PHP, which has a limit, and real applications have such patterns. It would freeze a page.

const LONGEST = 50_000;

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

function codePointsOf(text: string): number[] {
  const codes: number[] = [];
  for (let at = 0; at < text.length; at += codes[codes.length - 1] > 0xffff ? 2 : 1) codes.push(text.codePointAt(at)!);
  return codes;
}

/** ASCII needs no encoder, which costs more than a short match does. */
const bytesOf = (text: string): Codes =>
  /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text) : codePointsOf(text);

/**
 * A test for whether `preg_match` finds a pattern in a text, which gives `undefined` if it has had to give up. Throws
 * for a pattern that cannot be given its meaning.
 */
export function readPattern(written: string): (text: string, allowance?: Allowance) => boolean | undefined {
  if (written.length > LONGEST) refuse(`more than ${LONGEST} characters`);
  const [body, flags] = withoutDelimiters(written);
  const stray = /[^imsxuADUSXJn]/.exec(flags);
  if (stray) refuse(`the flag ${stray[0]}`);
  // Without `u`, PHP reads both the pattern and the text as bytes.
  const codesOf = flags.includes('u') ? codePointsOf : bytesOf;
  const source = Array.from(codesOf(body), (code) => String.fromCodePoint(code)).join('');
  const program = toProgram(parse(withoutQuotes(source), flags));
  return (text, allowance = newAllowance()) => matches(program, codesOf(text), allowance);
}
