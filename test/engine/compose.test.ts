import { describe, expect, it, vi } from 'vitest';
import Schema, { anyOf, lazy, not, optional, record, SchemaError, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { expectOutcome } from '../support/expect-outcome.js';
import { codesOf, errorsOf, messagesOf, sleep } from '../support/outcomes.js';

const cat = new Schema({ kind: 'required|in:cat', lives: 'required|integer', name: 'required|trim' });
const dog = new Schema({ kind: 'required|in:dog' });
const shape = variant('kind', { circle: { r: 'required|number' }, square: new Schema({ side: 'required|number' }) });

describe('combinators', () => {
  it.each([
    [anyOf('integer', 'trim|email'), ' a@b.co ', { v: 'a@b.co' }],
    [anyOf('integer', 'email'), 'text', ['v:email']],
    [anyOf('string', 'integer|min:5'), 1, ['v:min']],
    [anyOf('integer', 'email'), undefined, {}],
    [['required', anyOf('integer', 'email')], undefined, ['v:required']],
    [anyOf(dog, cat), { kind: 'cat' }, ['v.lives:required', 'v.name:required']],
    [anyOf(cat, dog), { kind: 'dog', name: ' x ' }, { v: { kind: 'dog' } }],
    [anyOf({ type: 'number', transform: Number }, 'string'), 'x', { v: 'x' }],
    [shape, { kind: 'circle', r: 1, side: 1 }, { v: { kind: 'circle', r: 1 } }],
    [shape, { kind: 'square', r: 1, side: 1 }, { v: { kind: 'square', side: 1 } }],
    [shape, { kind: 'square' }, ['v.side:required']],
    [shape, { kind: 'constructor' }, ['v.kind:in']],
    [shape, { kind: ['circle'], r: 1 }, ['v.kind:in']],
    [shape, {}, ['v.kind:required']],
    [shape, 'circle', ['v:object']],
    [shape, undefined, ['v:required']],
    [not('in:root'), 'root', ['v:not']],
    [not('trim|in:root'), ' user ', { v: ' user ' }],
    [not('in:root'), undefined, {}],
    [optional(dog), undefined, {}],
    [optional(dog), null, ['v:required']],
    [optional('required'), '', ['v:required']],
    [['required', optional(dog)], undefined, ['v:required']],
    [['nullable', dog], null, { v: null }],
    [dog, undefined, ['v:required']],
    [dog, [], ['v:object']],
    [[dog, new Schema({ name: 'trim' })], { kind: 'dog', name: ' a', x: 1 }, { v: { kind: 'dog', name: 'a' } }],
    [tuple('trim', 'integer'), [' a', 1], { v: ['a', 1] }],
    [tuple('string', 'integer'), ['a', 'b'], ['v.1:integer']],
    [tuple('string', 'integer'), ['a'], ['v:size']],
    [tuple('string'), ['a', 'b'], ['v:size']],
    [tuple('string', optional('integer')), ['a'], { v: ['a'] }],
    [tuple('string'), { 0: 'a' }, ['v:array']],
    [record('alpha', 'trim'), { a: ' x' }, { v: { a: 'x' } }],
    [record('alpha', 'integer'), { a: 'x', b1: 1 }, ['v.a:integer', 'v.b1:alpha']],
    [record('in:a', 'integer'), { '': 1 }, ['v.:in']],
    [record('string', 'integer'), [], ['v:required']],
    [lazy(() => 'trim'), ' a', { v: 'a' }],
  ])('case %#', (rule, value, expected) => expectOutcome(rule, value, expected));

  it('pass coerce on to their branches', async () => {
    await expectOutcome(anyOf('boolean', 'integer'), '7', { v: 7 }, { coerce: true });
    await expectOutcome(anyOf('nullable|integer'), null, { v: null }, { coerce: true });
    await expectOutcome(optional(dog), null, {}, { coerce: true });
  });

  it("reject another branch's keys", async () => {
    await expectOutcome(shape, { kind: 'circle', r: 1, side: 1 }, ['v.side:unknown_key'], { unknown: 'reject' });
    const pet = { kind: 'cat', lives: 1, name: 'a' };
    await expectOutcome(anyOf(new Schema({ kind: 'string' }), cat), pet, { v: pet }, { unknown: 'reject' });
  });

  it('when sees the parent and the root', () => {
    const schema = new Schema({ 'rows.*.vat': when((row, root) => row.company && root.eu, 'required', 'prohibited') });
    const rows = [{ company: true }, { vat: 'x' }];
    expect(codesOf(schema.safeParse({ eu: true, rows }))).toEqual(['rows.0.vat:required', 'rows.1.vat:prohibited']);
    expect(codesOf(schema.safeParse({ rows }))).toEqual(['rows.1.vat:prohibited']);
  });

  it('anyOf waits for each branch in turn', async () => {
    const only = (wanted) => async (_rule, value) => (
      await sleep(),
      value === wanted || Promise.reject(`not ${wanted}`)
    );
    const schema = new Schema({ v: anyOf(only(1), only(2), 'string') });
    expect(await Promise.all([1, 2, 'a', 3].map((v) => messagesOf(schema, { v })))).toEqual([[], [], [], ['not 1']]);
  });

  it('not does not pass a value whose check never finished', async () => {
    const schema = new Schema({ v: not({ validator() {} }) });
    expect(codesOf(await schema.safeParseAsync({ v: 1 }, { timeout: 0 }))).toEqual(['v:timeout']);
  });

  it.each([
    () => anyOf(),
    () => when('required'),
    () => new Schema({ v: anyOf('requird') }),
    () => new Schema({ v: variant('k', { a: 'required' }) }),
    () => new Schema({ v: lazy(() => undefined) }).parse({}),
    () => {
      const loop = lazy(() => anyOf('integer', loop));
      new Schema({ v: loop }).parse({ v: 'x' });
    },
    () => anyOf(1, 2),
    () => anyOf(/^a$/, /^b$/),
    () => anyOf('integer', false),
    () => tuple(/^a$/),
    () => record(/^a$/, 'integer'),
    () => not(/^a$/),
    () => when({ a: 1 }, true),
    () => optional(Promise.resolve('email')),
    () => optional('string', 'email'),
    () => new Schema({ v: variant('k', { a: undefined }) }),
    () => new Schema({ v: variant('k', { a: Promise.resolve({ b: 'required' }) }) }),
    () => new Schema({ v: lazy(async () => 'integer') }).parse({ v: 'x' }),
    () => new Schema({ v: lazy(async () => 'integer') }).validate({ v: 'x' }),
  ])('throw a SchemaError for mistake %#', (mistake) => expect(mistake).toThrow(SchemaError));

  it('optional can be mapped over a list', () =>
    expectOutcome(tuple(...['integer', 'email'].map(optional)), [1], { v: [1] }));

  it.each([
    [1, { v: 1 }],
    [null, { v: null }],
    [undefined, {}],
    ['x', ['v:integer']],
    [{}, ['v:integer']],
  ])('a branch that is only nullable adds null, and nothing else: %j', (value, expected) =>
    expectOutcome(anyOf('integer', 'nullable'), value, expected),
  );
});

describe.each([/^a$/, Promise.resolve('integer'), new Set(['a']), new Date(0)])('%o as a rule', (rule) => {
  const complaint = `A ${rule.constructor.name} is no rule for field "v"`;

  it('is refused by parse', () => {
    expect(() => new Schema({ v: ['required', rule] })).toThrow(complaint);
    expect(() => new Schema({ v: rule }).parse({ v: 'x' })).toThrow(complaint);
    expect(() => new Schema({ v: rule }).isValid({ v: 'x' })).toThrow(complaint);
  });

  it.each([undefined, { coerce: true }])("keeps async-validator's verdict in validate, under %j", async (options) => {
    const schema = new Schema({ v: rule }, options);
    expect([await messagesOf(schema, { v: 'x' }), await messagesOf(schema, { v: 'y' })]).toEqual([[], []]);
  });
});

describe('recursion', () => {
  const tree = new Schema({ left: optional(lazy(() => tree)), right: optional(lazy(() => tree)) });
  const nest = (depth, make, leaf = {}) => Array.from({ length: depth - 1 }).reduce(make, leaf);
  const cyclic = {};
  cyclic.left = cyclic.right = cyclic;

  it('follows 256 levels, and no more', () => {
    expect(tree.isValid(nest(256, (left) => ({ left })))).toBe(true);
    expect(tree.isValid(nest(257, (left) => ({ left })))).toBe(false);
  });

  it.each([
    ['100,000 levels', nest(100_000, (left) => ({ left }))],
    ['a cycle with two branches', cyclic],
  ])('gives one issue for %s', async (_kind, input) => {
    expect(tree.safeParse(input).errors.map(({ code }) => code)).toEqual(['max_depth']);
    expect(await messagesOf(tree, input)).toEqual([expect.stringMatching(/is nested too deeply$/)]);
    expect(new Schema({ v: not(tree) }).isValid({ v: input })).toBe(false);
    const unbounded = new Schema({ v: tree }, { maxDepth: Infinity });
    expect(unbounded.safeParse({ v: input }).errors.map(({ code }) => code)).toEqual(['max_depth']);
  });

  it.each([
    ['valid', undefined, true],
    ['invalid', 5, false],
  ])('visits each level of a union of %s data once', async (_kind, leaf, valid) => {
    const seen = vi.fn(() => true);
    const branch = (kind) =>
      new Schema({ child: optional(lazy(() => node)), kind: [`in:${kind}`, seen] }, { coerce: kind === 'a' });
    const node = anyOf(branch('a'), branch('b'));
    const schema = new Schema({ v: node });
    const input = { v: nest(250, (child) => ({ kind: 'b', child }), { kind: 'b', child: leaf }) };
    expect([schema.isValid(input), schema.safeParse(input).success]).toEqual([valid, valid]);
    expect((await errorsOf(schema, input)).length === 0).toBe(valid);
    expect(seen.mock.calls.length).toBeLessThan(250 * 3 * 16);
  });

  it('reports one object that stands in two places at both', () => {
    const shared = { left: 1 };
    expect(codesOf(tree.safeParse({ left: { left: shared, right: { left: shared } } }))).toEqual([
      'left.left.left:object',
      'left.right.left.left:object',
    ]);
  });
});

describe('a schema as a rule', () => {
  const account = new Schema(
    { password: 'required', again: 'same:password', age: 'integer' },
    {
      labels: { password: 'Password', age: 'Age' },
      coerce: true,
      unknown: 'reject',
      messages: { required: 'Give %s' },
    },
  );

  it('is the root of its own paths, and keeps its own options', () => {
    const schema = new Schema({ 'users.*': account, name: 'required' }, { labels: { 'users.*.age': 'Years' } });
    const users = [{ password: 'a', again: 'a', age: '3' }];
    expect(schema.parse({ users, name: 'n', x: 1 })).toEqual({ users: [{ ...users[0], age: 3 }], name: 'n' });
    expect(schema.safeParse({ users: [{ again: 'a', age: 'x', x: 1 }] }).errors.map(({ message }) => message)).toEqual([
      'Give Password',
      'users.0.again must match Password',
      'Years must be a whole number',
      'users.0.x is not allowed',
      'name is required',
    ]);
  });
});

describe('derived schemas', () => {
  const base = new Schema({ id: 'required', role: 'default:guest', 'home.city': 'required' }, { labels: { id: 'ID' } });

  it.each([
    [base.pick('id'), ['id:required']],
    [base.pick(['home', 'role']), ['home.city:required']],
    [base.omit('home'), ['id:required']],
    [base.partial(), []],
    [base.extend({ id: 'string', more: 'required' }), ['home.city:required', 'more:required']],
    [base.omit('id', 'home').extend(dog), ['kind:required']],
    [base, ['id:required', 'home.city:required']],
  ])('case %#', (schema, codes) => expect(codesOf(schema.safeParse({}))).toEqual(codes));

  it('keep the options', () => expect(base.pick('id').safeParse({}).errors[0].message).toBe('ID is required'));

  it('partial fills in no default, and still checks what is there', () => {
    expect(base.partial().parse({})).toEqual({});
    expect(codesOf(base.partial().safeParse({ id: '', home: {} }))).toEqual(['id:required', 'home.city:required']);
  });

  it('refuse an unknown field, and refuse to drop a refinement', () => {
    expect(() => base.omit('idd')).toThrow('Cannot omit "idd"');
    expect(() => base.refine(() => true).partial()).toThrow('Cannot call partial after refine');
  });
});

describe('refine', () => {
  const range = new Schema({ from: 'required|integer|coerce', to: 'required|integer|coerce' });
  const ordered = range.refine(({ from, to }) => from < to, { path: 'to', message: 'Too early' });

  it('sees the parsed data, once the fields have passed', async () => {
    expect(ordered.isValid({ from: '9', to: '10' })).toBe(true);
    expect(codesOf(ordered.safeParse({ from: 1 }))).toEqual(['to:required']);
    expect(await errorsOf(ordered, { from: 2, to: 1 })).toEqual([{ message: 'Too early', fieldValue: 1, field: 'to' }]);
    expect(codesOf(new Schema({ r: ordered.extend({}) }).safeParse({ r: { from: 2, to: 1 } }))).toEqual([
      'r.to:refine',
    ]);
    expect(range.isValid({ from: 2, to: 1 })).toBe(true);
  });

  it('may be asynchronous, and passes on true alone', async () => {
    const schema = ordered.refine(async () => 'a message, by mistake');
    expect(codesOf(await schema.safeParseAsync({ from: 2, to: 1 }))).toEqual(['to:refine', ':refine']);
  });
});

describe('isValid agrees with parse where a branch fails, and then goes too deep', () => {
  const fields = { a: { type: 'integer' }, b: { type: 'object', fields: { c: { type: 'integer' } } } };
  const branch = { type: 'object', fields };
  const document = { properties: { a: { type: 'integer' }, b: { properties: { c: { type: 'integer' } } } } };
  const imported = (v, maxDepth = 2) => fromJSONSchema({ properties: { v } }, { maxDepth });
  const value = { a: 'x', b: { c: 1 } };

  it.each([
    ['not', () => new Schema({ v: not(branch) }, { maxDepth: 2 }), value],
    ['anyOf', () => new Schema({ v: anyOf(branch, 'object') }, { maxDepth: 2 }), value],
    ['a nested schema', () => new Schema({ v: not(new Schema(fields)) }, { maxDepth: 2 }), value],
    ['a refined schema', () => new Schema({ v: not(branch) }, { maxDepth: 2 }).refine(() => true), value],
    ['oneOf', () => imported({ oneOf: [document, true] }), value],
    ['if', () => imported({ if: document, then: false }), value],
    ['contains', () => imported({ contains: document }, 3), [value, 1]],
  ])('%s', (_kind, make, v) => {
    const schema = make();
    expect(schema.safeParse({ v }).errors.map(({ code }) => code)).toEqual(['max_depth']);
    expect(schema.isValid({ v })).toBe(false);
  });
});
