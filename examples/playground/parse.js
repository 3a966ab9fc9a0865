import { isBlank, tokenize } from './tokens.js';

// Reads JavaScript's literals without running anything: the text may come from a stranger's link.

export const MOST_LEVELS = 64;

const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null, undefined }));
const NUMBER = /^(?:(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0[box][\da-f]+)$/i;
const ESCAPE_OR_INTERPOLATION = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|0\d|\r\n|[^])|\$\{/g;
const ESCAPES = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0', '\n': '', '\r\n': '' };

class Parser {
  constructor(source) {
    this.source = source;
    this.tokens = tokenize(source).filter((token) => !isBlank(token) || token.isUnclosed);
    this.tokens.push({ kind: 'end', text: '', start: source.length });
    this.index = 0;
  }

  get next() {
    return this.tokens[this.index];
  }

  fail(message, offset = this.next.start) {
    const lines = this.source.slice(0, offset).split('\n');
    throw new SyntaxError(`Line ${lines.length}, column ${lines.at(-1).length + 1}: ${message}`);
  }

  failExpecting(what) {
    const { kind, text, isUnclosed } = this.next;
    if (isUnclosed) this.fail(`This ${kind} is not closed`);
    const found = kind === 'end' ? 'the text ends' : kind === 'string' ? 'found a string' : `found "${text}"`;
    this.fail(`Expected ${what}, but ${found}`);
  }

  take() {
    if (this.next.isUnclosed) this.failExpecting('its end');
    return this.tokens[this.index++];
  }

  accept(text) {
    return this.next.text === text && !!this.take();
  }

  expect(text) {
    if (!this.accept(text)) this.failExpecting(`"${text}"`);
  }

  /** Skips `const name =` or `const name: Type =`, if it is there. */
  declaration() {
    if (!this.accept('const') && !this.accept('let')) return;
    if (this.next.kind !== 'word') this.failExpecting('a name');
    this.take();
    if (this.accept(':')) while (this.next.text !== '=' && this.next.kind !== 'end') this.take();
    this.expect('=');
  }

  end() {
    this.accept(';');
    if (this.next.kind !== 'end') this.failExpecting('nothing more');
  }

  /** Goes to the first token outside all brackets at which `startsHere(text, nextText, previousText)` holds, if there is one. */
  seek(startsHere) {
    let depth = 0;
    const found = this.tokens.findIndex(({ text }, index) => {
      if (!depth && startsHere(text, this.tokens[index + 1]?.text, this.tokens[index - 1]?.text)) return true;
      if (['(', '[', '{'].includes(text)) depth++;
      // Copied lines may start with the end of an earlier statement.
      if ([')', ']', '}'].includes(text) && depth) depth--;
    });
    if (found >= 0) this.index = found;
    return found >= 0;
  }

  /** Other statements may follow, but not `.partial()` or the like, which would change what has been read. */
  endStatement() {
    if (!this.accept(';') && this.next.kind !== 'word') this.end();
  }

  /** Whether the text is lines from inside an object, without its braces. */
  get isEntries() {
    return this.tokens[1]?.text === ':';
  }

  entries() {
    // Only the token at the end has no text.
    return Object.fromEntries(this.items('', () => [this.key(), this.value(1)]));
  }

  /** Calls `readItem` for each item up to `close`. A comma may follow the last. */
  items(close, readItem) {
    const items = [];
    while (!this.accept(close)) {
      items.push(readItem());
      if (!this.accept(',') && this.next.text !== close) this.failExpecting(close ? `"," or "${close}"` : '","');
    }
    return items;
  }

  objectValue(what) {
    if (this.next.text !== '{') this.failExpecting(what);
    return this.value();
  }

  value(level = 0) {
    const value = this.next.text === '{' || this.next.text === '[' ? this.container(level + 1) : this.scalar();
    if (this.accept('as')) this.expect('const');
    return value;
  }

  container(level) {
    if (level > MOST_LEVELS) this.fail(`This is nested more than ${MOST_LEVELS} levels deep`);
    if (this.take().text === '[') return this.items(']', () => this.value(level));
    // Unlike an assignment, `fromEntries` makes an ordinary key of `__proto__`.
    return Object.fromEntries(this.items('}', () => [this.key(), this.value(level)]));
  }

  key() {
    const { kind, start } = this.next;
    if (kind !== 'word' && kind !== 'string' && kind !== 'number') this.failExpecting('a key or "}"');
    const key = kind === 'word' ? this.take().text : String(this.scalar());
    if (this.next.text === '(') this.failAtCode('A function', start);
    this.expect(':');
    return key;
  }

  scalar() {
    const { kind, text } = this.next;
    if (kind === 'string') return this.string(this.take());
    if (kind === 'number') return this.number(this.take());
    if (kind === 'regex') return this.regex(this.take());
    if (CONSTANTS.has(text)) return CONSTANTS.get(this.take().text);
    if (kind !== 'word' && text !== '(') this.failExpecting('a value');

    const after = this.tokens[this.index + 1].text;
    if (['(', 'function', 'async'].includes(text) || after === '=>') this.failAtCode('A function');
    if (after === '(') this.failAtCode(`The call ${text}(…)`);
    if (text === 'new') this.failAtCode(`The call new ${after}(…)`);
    this.fail(`The name ${text} has no value here. If it is text, put it in quotes`);
  }

  failAtCode(what, offset) {
    this.fail(`${what} cannot be used here, since the playground runs no code. Write a plain value`, offset);
  }

  string({ text, start }) {
    return text.slice(1, -1).replace(ESCAPE_OR_INTERPOLATION, (match, index) => {
      const offset = start + 1 + index;
      if (match === '${') return text[0] === '`' ? this.failAtCode('An interpolation', offset) : match;
      const escape = match.slice(1);
      if (Object.hasOwn(ESCAPES, escape)) return ESCAPES[escape];
      if (!/^[xu\d]/.test(escape)) return escape;
      const code = /^[xu]/.test(escape) ? parseInt(escape.replace(/[xu{}]/g, ''), 16) : NaN;
      return code <= 0x10ffff ? String.fromCodePoint(code) : this.fail(`The escape ${match} is not valid`, offset);
    });
  }

  number({ text, start }) {
    const digits = text.replace(/^[+-]|(?<=\d)_(?=\d)/g, '');
    const size = NUMBER.test(digits) ? Number(digits) : NaN;
    if (!Number.isFinite(size)) this.fail(`${text} is not a valid number`, start);
    return text[0] === '-' ? -size : size;
  }

  regex({ text, start }) {
    const close = text.lastIndexOf('/');
    try {
      return new RegExp(text.slice(1, close), text.slice(close + 1));
    } catch (error) {
      this.fail(error.message, start);
    }
  }
}

// People paste whole lines of a program, so both readers look for their part of it. The rest is skipped, and never run.

const DATA_CALLS = ['parse', 'safeParse', 'parseAsync', 'safeParseAsync', 'isValid', 'validate', 'reactive'];

const startsDeclaredObject = (text, _next, previous) => text === '{' && previous === '=';

/**
 * Reads one literal, or the first argument of a call such as `user.parse({ … })`. Anything else throws a `SyntaxError`
 * that starts with the line and the column.
 */
export function parseData(source) {
  const parser = new Parser(source);
  if (parser.isEntries) return parser.entries();
  if (parser.seek((text, next) => DATA_CALLS.includes(text) && next === '(')) {
    parser.take();
    parser.expect('(');
    return parser.value();
  }
  parser.declaration();
  const value = parser.value();
  parser.end();
  return value;
}

const startsSchema = (text, next) =>
  text === 'new' ? next === 'Schema' : ['fromLaravel', 'useFormRules'].includes(text) && next === '(';

/**
 * Reads `{ … }` as `{ rules }`, and `new Schema({ … }, { … })`, `fromLaravel(…)` or `useFormRules(…)` as `{ rules, options }`.
 * If other statements were skipped, `line` says where the rules start.
 */
export function parseRules(source) {
  const parser = new Parser(source);
  if (parser.isEntries) return { rules: parser.entries(), options: {} };
  if (!parser.seek(startsSchema)) {
    parser.declaration();
    parser.seek(startsDeclaredObject);
  }
  const start = parser.next;
  const isFirst = !parser.tokens.slice(0, parser.index).some(({ text }) => text === ';' || text === 'import');
  const parsed = rulesOrCall(parser);
  const isAlone = isFirst && parser.next.kind === 'end';
  return isAlone ? parsed : { ...parsed, line: source.slice(0, start.start).split('\n').length };
}

function rulesOrCall(parser) {
  if (parser.accept('useFormRules')) {
    parser.expect('(');
    // Its other arguments are the application's variables. A form converts what is typed.
    return { rules: parser.objectValue('an object of rules'), options: { coerce: true } };
  }
  if (parser.accept('fromLaravel')) return { ...callArguments(parser), isLaravel: true };
  if (parser.accept('new')) {
    parser.expect('Schema');
    return callArguments(parser);
  }
  const rules = parser.objectValue('an object of rules, or new Schema(…)');
  parser.endStatement();
  return { rules };
}

function callArguments(parser) {
  parser.expect('(');
  const rules = parser.objectValue('an object of rules');
  const options = parser.accept(',') && parser.next.text !== ')' ? parser.objectValue('an object of options') : {};
  parser.accept(',');
  parser.expect(')');
  parser.endStatement();
  return { rules, options };
}
