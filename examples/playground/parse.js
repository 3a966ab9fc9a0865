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

  /** Skips `const name =`, if it is there. */
  declaration() {
    if (!this.accept('const') && !this.accept('let')) return;
    if (this.next.kind !== 'word') this.failExpecting('a name');
    this.take();
    this.expect('=');
  }

  end() {
    this.accept(';');
    if (this.next.kind !== 'end') this.failExpecting('nothing more');
  }

  /** Calls `readItem` for each item up to `close`. A comma may follow the last. */
  items(close, readItem) {
    const items = [];
    while (!this.accept(close)) {
      items.push(readItem());
      if (!this.accept(',') && this.next.text !== close) this.failExpecting(`"," or "${close}"`);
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

/** Reads one literal. Anything else throws a `SyntaxError` that starts with the line and the column. */
export function parseData(source) {
  const parser = new Parser(source);
  parser.declaration();
  const value = parser.value();
  parser.end();
  return value;
}

/** Reads `{ … }` as `{ rules }`, and `new Schema({ … }, { … })` or `fromLaravel(…)` as `{ rules, options }`. */
export function parseRules(source) {
  const parser = new Parser(source);
  parser.declaration();
  const parsed = rulesOrCall(parser);
  parser.end();
  return parsed;
}

function rulesOrCall(parser) {
  if (parser.accept('fromLaravel')) return { ...callArguments(parser), isLaravel: true };
  if (!parser.accept('new')) return { rules: parser.objectValue('an object of rules, or new Schema(…)') };
  parser.expect('Schema');
  return callArguments(parser);
}

function callArguments(parser) {
  parser.expect('(');
  const rules = parser.objectValue('an object of rules');
  const options = parser.accept(',') && parser.next.text !== ')' ? parser.objectValue('an object of options') : {};
  parser.accept(',');
  parser.expect(')');
  return { rules, options };
}
