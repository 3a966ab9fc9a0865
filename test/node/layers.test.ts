import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, { record } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { parseArgs, parseEnv } from '../../src/node.js';
import { deepFreeze, thrownBy } from '../support/outcomes.js';

const linesOf = (parse) => thrownBy(parse).message.split('\n  ').slice(1);

describe('config', () => {
  const rules = {
    port: 'integer|default:1',
    name: 'string',
    tags: 'array',
    'db.host': 'string|default:d',
    'db.user': 'string',
    'db.url': 'url',
  };
  const config = deepFreeze({
    port: '2',
    name: 'file',
    tags: ['a', 'b'],
    db: { user: 'file', url: 'https://a.co' },
    other: 1,
  });

  test('ranks below arguments and variables, and above defaults, key by key', () => {
    const read = (argv, env) => parseArgs(rules, argv, { config, env });
    expect(read([], {})).toEqual({
      port: 2,
      name: 'file',
      tags: ['a', 'b'],
      db: { host: 'd', user: 'file', url: 'https://a.co' },
    });
    expect(read(['--port=4', '--db.host=flag', '--tags=c'], { PORT: '3', DB_USER: 'env' })).toMatchObject({
      port: 4,
      tags: ['c'],
      db: { host: 'flag', user: 'env' },
    });
  });

  test('a blank variable does not come before it', () => {
    expect(parseArgs(rules, [], { config, env: { PORT: '', TAGS: '', NAME: '', DB_URL: '' } })).toMatchObject({
      port: 2,
      tags: ['a', 'b'],
      name: 'file',
      db: { url: 'https://a.co' },
    });
  });

  test('is checked, and named in the error', () => {
    expect(linesOf(() => parseArgs(rules, [], { config: { port: 'x', db: 'x' } }))).toEqual([
      'port in the config must be a whole number',
      'db must be an object',
    ]);
    expect(parseArgs(rules, ['--db.user=a'], { config: { db: null } }).db).toEqual({ host: 'd', user: 'a' });
    for (const config of ['app.json', Promise.resolve({}), new Map()])
      expect(() => parseArgs(rules, [], { config })).toThrow('must be an object');
  });

  test("its unknown keys follow the schema's option", () => {
    const under = (unknown) =>
      parseArgs(new Schema(rules, { unknown }), [], { config: { prot: 1, db: { hots: 1 } }, env: { PATH: '/' } });
    expect(under('keep')).toEqual({ port: 1, prot: 1, db: { host: 'd', hots: 1 } });
    expect(linesOf(() => under('reject'))).toEqual([
      'prot in the config is not a known setting',
      'db.hots in the config is not a known setting',
    ]);
  });

  test('no message repeats a secret, not even one that a refinement returns', () => {
    const key = v.string().refine((it) => `${it} is revoked`);
    expect(
      linesOf(() => parseArgs({ 'keys.*': key }, [], { config: { keys: { a: 'hunter2' } } })).join(),
    ).not.toContain('hunter2');
    expect(linesOf(() => parseEnv({ KEY: key }, { KEY: 'hunter2' }))).toEqual(['KEY is not valid']);
    expect(
      linesOf(() => parseEnv({ KEY: v.string().refine(() => false, 'KEY needs 32 bytes') }, { KEY: '3' })),
    ).toEqual(['KEY needs 32 bytes']);
  });
});

describe('keys under a *', () => {
  const rules = {
    'labels.*': 'string',
    features: v.rule(record('alpha', 'boolean')).optional(),
    'db.*.poolSize': 'integer',
    servers: 'array',
    'servers.*.host': 'required|string',
  };

  test.each([
    ['--labels.env prod --labels.app.example.com/name=x', { labels: { env: 'prod', 'app.example.com/name': 'x' } }],
    ['--features.a --no-features.b --features.c=false', { features: { a: true, b: false, c: false } }],
    ['--db.readOnly.pool-size 1 --db.readOnly.poolSize 2', { db: { readOnly: { poolSize: 2 } } }],
    ['--servers.1.host=b --servers.0.host=a', { servers: [{ host: 'a' }, { host: 'b' }] }],
    ['--labels.a=1 --labels.0=2', { labels: { a: '1', 0: '2' } }],
    ['--labels a --labels b', { labels: ['a', 'b'] }],
    ['--labels.constructor=a', { labels: { constructor: 'a' } }],
  ])('%s', (line, expected) => expect(parseArgs(rules, line.split(' '))).toEqual(expected));

  test('go over those of the config', () => {
    const config = deepFreeze({ labels: { a: '1', b: '2' }, servers: [{ host: 'a' }, { host: 'b' }] });
    expect(parseArgs(rules, ['--labels.b=3', '--servers.1.host=c'], { config })).toEqual({
      labels: { a: '1', b: '3' },
      servers: [{ host: 'a' }, { host: 'c' }],
    });
  });

  test('at the top level', () => expect(parseArgs({ '*': 'integer' }, ['--a=1', '--b', '2'])).toEqual({ a: 1, b: 2 }));

  test.each([
    ['--db.main.pool-size=x', '--db.main.pool-size must be a whole number'],
    ['--db.main.size=1', '--db.main.size is not a known flag'],
    ['--db.main=1', '--db.main is not a known flag'],
    ['--servers.a.host=1', '--servers.a.host is not a known flag'],
    ['--servers.4000000000.host=1', '--servers.4000000000.host is no item of its list, whose next is 0'],
    ['--labels=a --labels.b=1', '--labels.b is no item of its list, whose next is 1'],
    ['--labels.__proto__=1', '--labels.__proto__ is not a known flag'],
    ['--labels.a', '--labels.a needs a value'],
  ])('%s is refused', (line, message) => {
    expect(linesOf(() => parseArgs(rules, line.split(' ')))).toEqual([expect.stringContaining(message)]);
  });
});

describe("unknown: 'keep'", () => {
  const rules = { port: 'integer', 'db.host': 'string', file: 'string' };
  const read = (line, options?) => parseArgs(rules, line.split(' '), { unknown: 'keep', ...options });

  test('has the flags with no rule, as they were written', () => {
    expect(read('--a=1 --b 2 --c --port 3 --d -4 --no-e --a=5 -x -y=6 -Dport')).toEqual({
      port: 3,
      a: ['1', '5'],
      b: '2',
      c: true,
      d: '-4',
      'no-e': true,
      x: true,
      y: '6',
      Dport: true,
    });
  });

  test('takes no word that may be a positional', () => {
    expect(read('--verbose a.txt', { positionals: ['file'] })).toEqual({ verbose: true, file: 'a.txt' });
  });

  test('lets rules read them, and a closed document refuse them', () => {
    const keep = { unknown: 'keep' };
    expect(linesOf(() => parseArgs({ key: 'required_if:mode,prod' }, ['--mode=prod'], keep))).toHaveLength(1);
    expect(linesOf(() => parseArgs(fromJSONSchema({ additionalProperties: false }), ['--a=1'], keep))).toEqual([
      'a is not allowed',
    ]);
  });

  test('lets nothing stand in for a field', () => {
    expect(linesOf(() => read('--db=x --port=x'))).toEqual([
      expect.stringContaining('--db is not a known flag'),
      '--port must be a whole number',
    ]);
  });
});
