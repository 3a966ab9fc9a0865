import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseArgs, parseEnv } from '../../src/node.js';

test.each([
  ['url|default:https://example.com', 'https://example.com'],
  ['email|default:a@example.com', 'a@example.com'],
  ['string|in:a,b|default:a', 'a'],
  ['regex:/^v\\d$/|default:v1', 'v1'],
  [['default:https://example.com', { type: 'url' }], 'https://example.com'],
])('a blank variable under %j gets the default', (rules, fallback) => {
  for (const A of ['', ' ']) expect(parseEnv({ A: rules }, { A })).toEqual({ A: fallback });
});

test('a blank variable is unset, under any rule', () => {
  expect(parseEnv({ A: 'string|max:9|default:x', B: 'string', C: 'filled|url' }, { A: '', B: ' ', C: '' })).toEqual({
    A: 'x',
  });
  expect(parseEnv({ '*': 'string' }, { A: '', B: 'b' })).toEqual({ B: 'b' });
  expect(() => parseEnv({ A: 'present|string' }, { A: '' })).toThrow('A must be present');
});

function loaded(content) {
  const folder = mkdtempSync(join(tmpdir(), 'env-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a.env'), content);
  const script = ['--env-file=a.env', '-p', 'JSON.stringify(process.env)'];
  return JSON.parse(execFileSync(process.execPath, script, { cwd: folder, env: {} }));
}

test('a file that is not in UTF-8 is an error', () => {
  const rules = { NAME: 'string|default:a' };
  expect(() => parseEnv(rules, loaded(Buffer.from('\ufeffNAME=Zoë', 'utf16le')))).toThrow('save it as UTF-8');
  expect(() => parseEnv(rules, loaded(Buffer.from('NAME=Zoë', 'latin1')))).toThrow('NAME has bytes that are not');
});

test.each(['', '# Settings\r\n', 'export '])(
  "reads what Node's --env-file leaves of a file that starts with %j",
  (start) => {
    const env = loaded(`\ufeff${start}PORT=80\r\n  HOST=a\r\n\tORIGINS=["a","b"]\r\n`);
    const rules = { PORT: 'integer|default:3000', HOST: 'string|default:b', ORIGINS: 'array' };
    const expected = { PORT: 80, HOST: 'a', ORIGINS: ['a', 'b'] };
    expect([parseEnv(rules, env), parseArgs(rules, [], { env })]).toEqual([expected, expected]);
    expect(parseEnv(rules, { ' PORT': '80', PORT: '81' }).PORT).toBe(81);
  },
);

test.each([
  ['["a,b", "c"]', ['a,b', 'c']],
  ["['a', 'b']", ['a', 'b']],
  ['[a, b]', ['a', 'b']],
  ['[]', []],
  ['[9007199254740993]', ['9007199254740993']],
  ['[::1]', ['[::1]']],
  ['[::1],[::2]', ['[::1]', '[::2]']],
])('the list %s', (A, items) => expect(parseEnv({ A: 'array', 'A.*': 'string' }, { A }).A).toEqual(items));

const flags = { verbose: 'boolean', cache: 'boolean', env: 'string', files: 'array' };
const options = { aliases: { v: 'verbose', c: 'cache', e: 'env' }, positionals: ['files'] };

test('a short switch takes a value after =', () => {
  expect(parseArgs(flags, ['-v=false', 'a.txt'], options)).toEqual({ verbose: false, files: ['a.txt'] });
  expect(parseArgs(flags, ['-cv=no', '--', '-v=1'], options)).toEqual({ cache: true, verbose: false, files: ['-v=1'] });
  expect(() => parseArgs(flags, ['-v=maybe'], options)).toThrow('--verbose must be true or false');
});

test('a boolean after a switch is an error, unless a positional asks for it', () => {
  expect(() => parseArgs(flags, ['--cache', 'false', 'a.txt'], options)).toThrow('write --cache=false');
  expect(() => parseArgs(flags, ['-vc', '0'], options)).toThrow('write -c=0');
  expect(parseArgs(flags, ['--cache', '--', 'false'], options).files).toEqual(['false']);
  for (const [rules, arg, state] of [
    ['in:on,off', 'off', 'off'],
    ['integer', '1', 1],
  ]) {
    expect(parseArgs({ cache: 'boolean', state: rules }, ['--cache', arg], { positionals: ['state'] })).toEqual({
      cache: true,
      state,
    });
  }
});
