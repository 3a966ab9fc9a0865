import { afterEach, describe, expect, test, vi } from 'vitest';
import Schema, { lazy, optional, ValidationError } from '../../src/index.js';
import { parseArgs, parseEnv } from '../../src/node.js';

function linesOf(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(ValidationError);
    const lines = error.message.split('\n  ').slice(1);
    expect(error.errors).toHaveLength(lines.length);
    return lines;
  }
  throw new Error('It passed');
}

afterEach(() => void (vi.unstubAllEnvs(), vi.restoreAllMocks()));

describe('parseEnv', () => {
  test('coerces, splits lists and fills defaults', () => {
    const rules = {
      PORT: 'integer|default:80',
      DEBUG: { type: 'boolean' },
      'IDS.*': 'integer',
      HOSTS: 'array|default:a,b',
      NOTE: 'string',
      'db.poolSize': 'integer',
    };
    const env = Object.freeze({
      PORT: '',
      DEBUG: 'yes',
      IDS: '1, 2,',
      HOSTS: ' ',
      NOTE: 'a,b',
      DB_POOL_SIZE: '4',
      X: '',
    });
    expect(parseEnv(new Schema(rules, { unknown: 'reject' }), env)).toEqual({
      PORT: 80,
      DEBUG: true,
      IDS: [1, 2],
      HOSTS: ['a', 'b'],
      NOTE: 'a,b',
      db: { poolSize: 4 },
    });
  });

  test('a top-level field reads its own spelling, or else the variable that parseArgs would', () => {
    const rules = { dbUrl: 'required|string', no_proxy: 'string', port: 'integer' };
    const env = { DB_URL: 'db', no_proxy: 'own', NO_PROXY: 'upper', PORT: '80' };
    expect(parseEnv(rules, env)).toEqual({ dbUrl: 'db', no_proxy: 'own', port: 80 });
    expect(parseArgs(rules, [], { env })).toMatchObject({ dbUrl: 'db', port: 80 });
    expect(linesOf(() => parseEnv(rules, { port: 'x' }))).toEqual([
      'DB_URL is required',
      'port must be a whole number',
    ]);
  });

  test('reads process.env by default, and conditions may read a variable with no rule', () => {
    vi.stubEnv('TEST_STAGE', 'live');
    expect(parseEnv({ TEST_STAGE: 'string' })).toEqual({ TEST_STAGE: 'live' });
    expect(linesOf(() => parseEnv({ TEST_KEY: 'required_if:TEST_STAGE,live' }))).toHaveLength(1);
  });

  test('lists every bad variable', () => {
    const names = Array.from({ length: 30 }, (_, index) => `V${index}`);
    const rules = { ...Object.fromEntries(names.map((name) => [name, 'required'])), 'db.host': 'required' };
    expect(linesOf(() => parseEnv(rules, {}))).toEqual([...names, 'DB_HOST'].map((name) => `${name} is required`));
  });

  test('shows no value, even where a validator quotes it', () => {
    const quotes = { validator: (_rule, value) => new Error(`bad: ${value}`) };
    const rules = {
      A: 'integer',
      B: { pattern: /^x/ },
      C: quotes,
      'D.*': quotes,
      E: { validator: () => false, message: 'ask the owner' },
      F: ['to_upper', quotes],
      G: ['integer', quotes],
    };
    const env = { A: 'hunter2', B: 'hunter2', C: 'hunter2', D: 'hunter2,', E: 'hunter2', F: 'hunter2', G: '+7654321' };
    const lines = linesOf(() => parseEnv(rules, env));
    expect(lines.map((line) => line[0]).join('')).toBe('ABCDEFG');
    expect(lines).toContain('E: ask the owner');
    expect(lines.join()).not.toMatch(/hunter2|7654321/i);
  });
});

describe('parseArgs', () => {
  const rules = {
    port: 'integer|default:3000',
    cache: 'boolean|default:true',
    dryRun: { type: 'boolean' },
    'tag.*': 'string',
    db: optional(new Schema({ host: 'string' })),
    file: 'string',
    rest: 'array',
  };
  const options = { aliases: { p: 'port', n: 'dryRun', t: 'tag' }, positionals: ['file', 'rest'] };
  const parse = (line, more = {}) => parseArgs(rules, line.split(' ').filter(Boolean), { ...options, ...more });

  test.each([
    ['', {}],
    ['--port 80', { port: 80 }],
    ['--port=80', { port: 80 }],
    ['-p 80', { port: 80 }],
    ['-p=80', { port: 80 }],
    ['-np80', { port: 80, dryRun: true }],
    ['-np 80', { port: 80, dryRun: true }],
    ['--port -1', { port: -1 }],
    ['--port 1 --port 2', { port: 2 }],
    ['--no-cache', { cache: false }],
    ['--cache=off', { cache: false }],
    ['--dry-run a', { dryRun: true, file: 'a' }],
    ['--dryRun', { dryRun: true }],
    ['--tag a,b -t c --tag=-d', { tag: ['a,b', 'c', '-d'] }],
    ['--db.host h', { db: { host: 'h' } }],
    ['- b -- --port', { file: '-', rest: ['b', '--port'] }],
  ])('%j', (line, data) => expect(parse(line)).toEqual({ port: 3000, cache: true, ...data }));

  test.each([
    ['--prot 80', '--prot is not a known flag. Did you mean --port?'],
    ['--no-cahce', '--no-cahce is not a known flag. Did you mean --no-cache?'],
    ['--db.hots=secret', '--db.hots is not a known flag. Did you mean --db.host?'],
    ['--__proto__.x=1', expect.stringContaining('not a known flag')],
    ['--constructor', expect.stringContaining('not a known flag')],
    ['--port', '--port needs a value'],
    ['--db.host --cache', expect.stringContaining('--db.host needs a value. Write --db.host=VALUE')],
    ['--no-cache=1', '--no-cache takes no value'],
    ['--port x', '--port must be a whole number'],
  ])('refuses %j', (line, message) => expect(linesOf(() => parse(line))).toEqual([message]));

  test.each([
    [['-xhunter2'], ['-x']],
    [['-nxhunter2'], ['-x']],
    [['-xhun-ter2'], ['-x']],
    [
      ['--pasword', '-hunter2'],
      ['--pasword', '-h'],
    ],
    [['--db.host hunter2'], ['--db.host…']],
    [['--db.host:hunter2'], ['--db.host…']],
  ])('does not spell out the secret in %j', (argv, flags) => {
    const lines = linesOf(() => parseArgs(rules, argv, options));
    expect(lines.map((line) => line.split(' is not a known flag')[0])).toEqual(flags);
  });

  test('lists every mistake once', () => {
    const parse = (...argv) => parseArgs({ a: 'required', file: 'required' }, argv, { positionals: ['file'] });
    expect(linesOf(() => parse('-a'))).toEqual(['-a needs a value', '<file> is required']);
    expect(linesOf(() => parse('-a1', 'x', 'y'))).toEqual(['Too many arguments with no flag: expected 1']);
  });

  test('falls back to the environment only when asked', () => {
    vi.stubEnv('PORT', '81');
    expect(parse('').port).toBe(3000);
    expect(parse('', { envPrefix: '' }).port).toBe(81);
    const env = { APP_PORT: 'x', APP_DRY_RUN: '1', APP_DB_HOST: 'h', APP_TAG: 'a,b' };
    const data = parse('-p 1', { envPrefix: 'APP_', env });
    expect(data).toEqual({ port: 1, cache: true, dryRun: true, db: { host: 'h' }, tag: ['a', 'b'] });
    expect(linesOf(() => parse('', { envPrefix: 'APP_', env }))).toEqual(['APP_PORT must be a whole number']);
  });

  test('reads process.argv by default', () => {
    vi.spyOn(process, 'argv', 'get').mockReturnValue(['node', 'app.js', '--port=1']);
    expect(parseArgs(rules).port).toBe(1);
  });

  test('takes a recursive schema', () => {
    const node = new Schema({ id: 'integer', next: optional(lazy(() => node)) });
    expect(parseArgs(node, ['--next.id=1'])).toEqual({ next: { id: 1 } });
  });

  test('mistakes in the options throw', () => {
    expect(() => parse('', { aliases: { p: 'prot' } })).toThrow('Did you mean "port"?');
    expect(() => parse('', { aliases: { file: 'port' } })).toThrow('already');
    expect(() => parse('', { positionals: ['rest', 'file'] })).toThrow('last positional');
    expect(() => parseArgs(rules, options)).toThrow('options third');
  });
});

describe.each([
  ['parseEnv', parseEnv],
  ['parseArgs', (rules, env) => parseArgs(rules, [], { env })],
])('%s, from the environment', (_, parse) => {
  test('reads a name with digits in upper case, and one in its own spelling', () => {
    const env = { K8S_HOST: 'a', S3_BUCKET: 'b', no_proxy: 'c' };
    const rules = { 'K8S.HOST': 'string', s3Bucket: 'string', no_proxy: 'string' };
    expect(parse(rules, env)).toEqual({ K8S: { HOST: 'a' }, s3Bucket: 'b', no_proxy: 'c' });
    expect(linesOf(() => parse({ E2E_URL: 'required' }, {}))).toEqual([expect.stringMatching(/e2e.url is/i)]);
  });

  test('lets a condition read a variable with no rule, and keeps it from the data', () => {
    const rules = new Schema({ key: 'required_if:NODE_ENV,production' }, { unknown: 'keep' });
    expect(linesOf(() => parse(rules, { NODE_ENV: 'production' }))).toHaveLength(1);
    expect(parse(rules, { NODE_ENV: 'test' })).toEqual({});
  });

  test('looks into a nested schema that has nothing set, unless it is optional', () => {
    const db = new Schema({ port: 'integer|default:1' });
    const data = parse({ db, 'old.db': db, spare: optional(new Schema({ db })) }, {});
    expect(data).toEqual({ db: { port: 1 }, old: { db: { port: 1 } } });
    const rules = { db: new Schema({ url: 'required' }) };
    expect(linesOf(() => parse(rules, {}))).toEqual([expect.stringMatching(/db.url is required/i)]);
  });

  test("keeps a refinement's message, though a value occurs in it", () => {
    const message = 'A secure connection needs CERT';
    const schema = new Schema({ TLS: 'boolean' }).refine(() => false, { message });
    expect(linesOf(() => parse(schema, { TLS: 'on' }))).toEqual([message]);
  });
});

test('a negative number is a positional, not a flag', () => {
  const data = parseArgs({ 'n.*': 'number' }, ['-5', '3', '-12.5'], { positionals: ['n'] });
  expect(data).toEqual({ n: [-5, 3, -12.5] });
});
