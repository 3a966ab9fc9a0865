// With no option set, no value gets past the rules that were written for it.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { parseForm } from '../../src/forms.js';
import Schema, {
  anyOf,
  defineRule,
  lazy,
  not,
  optional,
  record,
  SchemaError,
  tuple,
  variant,
  when,
} from '../../src/index.js';
import { lint } from '../../src/inspect.js';
import { codesOf, deepFreeze, errorsOf } from '../support/outcomes.js';

/** Rules, an input, and the issues as `field:code` or else the data. */
function table(name, cases, options?) {
  it.each(cases)(`${name}: %#`, async (rules, input, expected) => {
    const schema = rules instanceof Schema ? rules : new Schema(rules, options);
    deepFreeze(input);
    for (const result of [
      schema.safeParse(input),
      await schema.safeParseAsync(input),
      compile(schema).safeParse(input),
    ])
      expect(Array.isArray(expected) ? codesOf(result) : (result.data ?? result.errors)).toStrictEqual(expected);
    expect(compile(schema).isValid(input)).toBe(!Array.isArray(expected));
  });
}

function unasked() {
  throw new Error('It was asked');
}
defineRule('unasked', { test: unasked });
const link = v.url().transform((text) => new URL(text));

describe('blank text', () => {
  const blank = (rule, expected) => [{ a: rule }, { a: '' }, expected];
  const kept = ['string|max:200', 'lowercase', 'string|in:"",a', { type: 'string', max: 2 }, v.string().optional()];
  const unchecked = [
    ...['string|min:12', 'alpha', 'string|unasked', { type: 'email' }, { type: 'number' }, { pattern: /a/ }],
    ...[v.uuid().optional(), link.optional(), v.string().refine(unasked).optional(), ['string', not('in:a')]],
    ...[when(() => true, 'url'), v.rule(anyOf('string', 'integer')).transform(unasked)],
  ];

  table(
    'stays where it passes',
    kept.map((rule) => blank(rule, { a: '' })),
  );
  table(
    'is absent where it does not',
    unchecked.map((rule) => blank(rule, {})),
  );
  table(
    "stays under 'keep'",
    unchecked.map((rule) => blank(rule, { a: '' })),
    { blank: 'keep' },
  );
  table('counts as absent', [
    blank('url|default:https://a.co', { a: 'https://a.co' }),
    blank('nullable|url', { a: null }),
    blank({ type: 'boolean' }, {}),
    blank(v.url().default(''), { a: '' }),
    blank(v.union([v.email(), v.integer()]).optional(), {}),
    blank(
      v.union([v.email(), v.literal('')]).transform((it) => it.length),
      { a: 0 },
    ),
    blank([v.string().min(0), 'email'], ['a:required']),
    blank('sometimes|required|url', ['a:required']),
    blank('present|url', ['a:present']),
    [{ a: 'trim|url' }, { a: ' ' }, {}],
    [{ a: new Schema({ b: 'url' }, { blank: 'keep' }), c: 'url' }, { a: { b: '' }, c: '' }, { a: { b: '' } }],
  ]);
  table('does not repeat a value', [
    [{ a: 'integer', b: 'integer|same:a' }, { a: 1, b: '' }, ['b:same']],
    [{ a: 'integer', b: 'integer|same:a' }, { a: '', b: '' }, {}],
    [{ a: 'string', b: 'coerce|string|same:a' }, { a: 'x', b: null }, ['b:same']],
    [{ a: 'string|min:8|confirmed' }, { a: '', a_confirmation: 'secret' }, ['a:confirmed']],
    [{ a: 'string|min:8|confirmed' }, { a: '', a_confirmation: '' }, {}],
  ]);

  it('stays in validate, unless it is told otherwise', async () => {
    expect(await new Schema({ a: 'url', b: link.optional() }).validate({ a: '', b: '' })).toEqual({ a: '', b: '' });
    expect(await new Schema({ a: 'url' }, { blank: 'strip' }).validate({ a: '' })).toEqual({});
    expect(() => new Schema({}, { blank: 'drop' })).toThrow('blank must be');
  });
});

describe('an item', () => {
  table('is never absent', [
    [{ 'ids.*': 'integer' }, { ids: [1, ''] }, ['ids.1:required']],
    [{ 'ids.*': 'integer' }, { ids: [1, undefined] }, ['ids.1:required']],
    [{ 'ids.*': 'coerce|integer' }, { ids: [1, null] }, ['ids.1:required']],
    [{ 'to.*': 'email' }, { to: [''] }, ['to.0:required']],
    [{ to: { type: 'array', defaultField: { type: 'email' } } }, { to: [''] }, ['to.0:required']],
    [{ to: v.array(link.optional()) }, { to: [''] }, ['to.0:required']],
    [{ at: tuple('number', optional('number')) }, { at: [1, ''] }, ['at.1:required']],
    [new Schema({ 'rows.*.a': 'required' }).deepPartial(), { rows: [{}, ''] }, ['rows.1:required']],
    [{ 'ids.*': 'nullable|integer' }, { ids: ['', undefined] }, { ids: [null, null] }],
    [{ 'ids.*': 'integer|default:0' }, { ids: [''] }, { ids: [0] }],
    [{ 'tags.*': anyOf('email', 'string') }, { tags: [''] }, { tags: [''] }],
    [{ 'by.*': 'integer' }, { by: { a: '' } }, { by: {} }],
  ]);

  it('fails in validate too, but for that of a plain descriptor', async () => {
    const plain = { to: { type: 'array', defaultField: { type: 'email' } } };
    expect(await errorsOf(new Schema({ 'to.*': 'email' }), { to: [''] })).toHaveLength(1);
    expect(await errorsOf(new Schema(plain, { timeout: 100 }), { to: ['', undefined] })).toEqual([]);
  });

  const list = (rule) => ({ a: rule, 'a.*': 'date' });
  const cleared = [['', ''], [null, null], false, [''], ''];
  table(
    'is not made of a cleared control',
    [
      ...cleared.map((a) => [list('required|array'), { a }, ['a:required']]),
      ...cleared.map((a) => [list('array'), { a }, { a: [] }]),
      [{ 'a.*': 'string' }, { a: false }, { a: [] }],
      [{ 'a.*': 'nullable|integer' }, { a: ['', ''] }, { a: [null, null] }],
      [list('array|min:1'), { a: '' }, {}],
      [list('array|size:2'), { a: ['', ''] }, {}],
      [{ a: optional(tuple('date', 'date')) }, { a: ['', ''] }, {}],
      [{ a: tuple('date', 'date') }, { a: ['', ''] }, ['a:required']],
    ],
    { coerce: true },
  );

  it.each(['a[]=', 'a='])('is not made of %s in a post', async (post) => {
    expect((await parseForm(list('array'), new URLSearchParams(post))).data).toEqual({ a: [] });
  });

  it('is asked for by v.array', () => {
    expect(v.object({ tags: v.array('string') }).safeParse({ tags: [] }).errors).toMatchObject([
      { code: 'required', message: 'tags must have 1 or more items' },
    ]);
    expect(() => v.array('string', 2)).toThrow(SchemaError);
  });
});

describe('a patch', () => {
  const patch = (rules, options?) => new Schema(rules, options).partial();
  const line = { qty: 'integer|default:1' };
  const doubled = v.object(line).transform(({ qty }) => qty * 2);
  const cleared = (schema, code) => [schema, { a: null }, [`a:${code}`]];
  const coerce = { coerce: true };

  table('does not lose null', [
    cleared(new Schema({ a: 'sometimes|required|string' }, coerce), 'required'),
    cleared(new Schema({ a: 'filled|string' }, coerce), 'filled'),
    cleared(patch({ a: 'required|integer' }, coerce), 'required'),
    cleared(patch({ a: { type: 'string', required: true } }, coerce), 'required'),
    cleared(patch({ a: new Schema(line) }, coerce), 'required'),
    [patch({ a: optional(new Schema(line)) }, coerce), { a: null }, {}],
    [patch({ 'a.b': 'required' }, coerce), { a: null }, ['a.b:required']],
    [patch({ a: 'string' }, coerce), { a: null }, {}],
  ]);
  table('keeps the defaults of what is sent whole', [
    [patch({ 'a.*.qty': line.qty }), { a: [{}] }, { a: [{ qty: 1 }] }],
    [patch({ a: v.array(line) }), { a: [{}] }, { a: [{ qty: 1 }] }],
    [patch({ a: tuple(new Schema(line)) }), { a: [{}] }, { a: [{ qty: 1 }] }],
    [patch({ a: z.array(z.object({ qty: z.number().default(1) })) }), { a: [{}] }, { a: [{ qty: 1 }] }],
    [patch({ a: new Schema({ 'b.*.qty': line.qty }) }), { a: { b: [{}] } }, { a: { b: [{ qty: 1 }] } }],
    [patch({ a: doubled }), { a: {} }, { a: 2 }],
    [new Schema({ a: v.array(doubled) }).deepPartial(), { a: [{}] }, { a: [2] }],
    [patch({ a: new Schema(line).refine(({ qty }) => qty > 0) }), { a: {} }, { a: { qty: 1 } }],
    [patch({ a: v.rule('object').refine(({ qty }) => qty > 0), 'a.qty': line.qty }), { a: {} }, { a: { qty: 1 } }],
  ]);
  table('adds no key', [
    [patch({ a: doubled.default({}), b: 'array|default:x' }), {}, {}],
    [patch({ a: 'object', 'a.*.qty': line.qty }), { a: { x: {} } }, { a: { x: {} } }],
    [patch({ a: v.array(new Schema(line).partial()) }), { a: [{}] }, { a: [{}] }],
    [new Schema({ a: v.array(line) }).deepPartial(), { a: [{}] }, { a: [{}] }],
  ]);

  const conditions = [
    ['required_with:b', 'a:required_with'],
    ['required_unless:b,y', 'a:required_unless'],
    [v.string().requiredIf('b', 'x'), 'a:required_if'],
    [when({ b: 'x' }, 'required'), 'a:required'],
    [when({ b: 'y' }, 'string', 'required'), 'a:required'],
    [when(({ b }) => b.length > 0, 'required'), 'a:required'],
    [when((_parent, _root, get) => get('b') !== 'y', 'required'), 'a:required'],
  ];
  table('keeps a condition on a field that it has', [
    ...conditions.map(([a, issue]) => [patch({ a, b: 'string' }), { b: 'x' }, [issue]]),
    ...conditions.map(([a]) => [patch({ a, b: 'string' }), {}, {}]),
    [patch({ 'a.c': 'required_with:b', 'a.d': 'required', b: 'string' }), { b: 'x' }, ['a.c:required_with']],
    [patch({ a: 'sometimes|required_with:b', b: 'string' }), { b: 'x' }, { b: 'x' }],
    [patch({ a: 'exclude_unless:b,x|string', b: 'string' }), { a: 'x' }, { a: 'x' }],
  ]);
});

describe('a descriptor outside validate', () => {
  afterEach(() => void vi.useRealTimers());
  const select = { required: true, trigger: 'change' };

  table('is read as it is written', [
    [{ a: { type: 'email', max: 5 } }, { a: 'ab@c.co' }, ['a:max']],
    [{ a: { required: true, validator: () => true } }, {}, ['a:required']],
    [{ a: { type: 'idCard', validator: () => true } }, { a: 1 }, { a: 1 }],
    [{ a: { type: 'number' }, b: { type: 'float' } }, { a: Infinity, b: -Infinity }, ['a:number', 'b:float']],
    [{ a: { type: 'object', fields: { b: 'string' } } }, { a: new Map([['b', 1]]) }, ['a:object']],
    [{ a: { type: 'date' } }, { a: true }, ['a:date']],
    [{ a: { type: 'url' } }, { a: 'javascript://a.co/%0aalert(1)' }, ['a:url']],
    [new Schema({ a: select, b: select }, { coerce: true }), { a: 3, b: [1] }, { a: 3, b: [1] }],
    [new Schema({ a: select }, { literal: false }), { a: 3 }, ['a:string']],
  ]);

  it.each([
    ['development', [[expect.stringContaining('field "rows.0" has not answered for five seconds')]]],
    ['production', []],
  ])('in %s, a silent validator logs %j', async (mode, expected) => {
    vi.useFakeTimers();
    vi.stubEnv('NODE_ENV', mode);
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const slow = (_rule, _value, done) => void setTimeout(done, 4000);
    void new Schema({ 'rows.*': () => {}, slow }).safeParseAsync({ rows: [1] });
    await vi.advanceTimersByTimeAsync(6000);
    const { calls } = warn.mock;
    vi.unstubAllEnvs();
    expect(calls).toEqual(expected);
    warn.mockRestore();
  });
});

describe('a name with no rule at the root', () => {
  const row = { gift: 'boolean', note: 'required_if:gift,true' };
  const rows = { a: [{ gift: false }, { gift: true }] };
  const tree = lazy(() => variant('kind', { box: { ...row, inner: optional(tree) } }));
  defineRule('unless_gift', { test: (_value, _args, { get }) => !get('gift') });

  table('means the nearest sibling', [
    [{ 'a.*.gift': row.gift, 'a.*.note': row.note }, rows, ['a.1.note:required_if']],
    [{ a: v.array(row) }, rows, ['a.1.note:required_if']],
    [{ a: { type: 'array', defaultField: { type: 'object', fields: row } } }, rows, ['a.1.note:required_if']],
    [{ a: v.array({ ...row, note: when({ gift: true }, 'required') }) }, rows, ['a.1.note:required']],
    [{ a: v.array({ gift: 'boolean', 'card.text': row.note }) }, rows, ['a.1.card.text:required_if']],
    [
      { a: v.array({ gift: 'boolean|unless_gift', b: 'unless_gift' }) },
      { a: [{ gift: true, b: 1 }] },
      ['a.0.b:unless_gift'],
    ],
    [{ a: v.array({ ...row, note: lazy(() => row.note) }) }, rows, ['a.1.note:required_if']],
    [{ a: variant('kind', { box: row }) }, { a: { kind: 'box', gift: true } }, ['a.note:required_if']],
    [{ a: tree }, { a: { kind: 'box', inner: { kind: 'box', gift: true } } }, ['a.inner.note:required_if']],
    [{ a: v.array(row), gift: 'boolean' }, rows, rows],
    [{ 'a.name': 'different:name' }, { name: 'x', a: { name: 'y' } }, { a: { name: 'y' } }],
  ]);

  it('is no finding, and is named in the message', () => {
    expect(lint({ a: v.array(row), b: tree })).toEqual([]);
    expect(v.array(row).safeParse(rows.a).errors[0].message).toBe('1.note is required when 1.gift is ticked');
  });
});

describe('what can only be a rule is one', () => {
  const text = 'required|string';
  const missing = (rule, ...keys) => [{ a: rule }, { a: {} }, keys.map((key) => `a.${key}:required`)];

  table('under the key of a descriptor', [
    missing({ key: text, bucket: text }, 'key', 'bucket'),
    missing({ key: 'required', bucket: 'required' }, 'key', 'bucket'),
    missing({ message: text }, 'message'),
    missing({ type: ['required', 'string'] }, 'type'),
    missing({ key: { id: text } }, 'key.id'),
    missing({ fields: 'required|array' }, 'fields'),
    [{ a: v.array({ b: 'string', c: 'required|strng' }) }, { a: [{ b: 1 }] }, ['a.0.b:string']],
    missing({ type: text, message: text }, 'type', 'message'),
    missing({ type: 'string', name: text }, 'name'),
    missing({ type: v.enum(['x']), required: v.boolean() }, 'type', 'required'),
    missing({ type: { required: true }, city: { required: true } }, 'type', 'city'),
    missing({ city: 'required', zip: 'digitz:5' }, 'city'),
    [{ a: { min: 'integer', max: 'integer' } }, { a: { max: 'x' } }, ['a.max:integer']],
    [{ a: { rule: ['required', 'email'] } }, { a: 'x' }, ['a:email']],
    [{ a: { rule: v.email(), trigger: 'blur' } }, {}, ['a:required']],
    [{ a: record({ pattern: /^a/ }, 'integer') }, { a: { '': 1 } }, ['a.:invalid']],
    [{ a: anyOf('integer', '') }, { a: 'x' }, ['a:size']],
  ]);

  it.each([
    { key: 'email', trigger: 'blur' },
    { type: 'string', message: 'required' },
    { type: 'string', message: 'min:3' },
    { type: 'string', label: 'email' },
    { pattern: 'email|url' },
  ])('%j stays a descriptor', async (a) => {
    expect(new Schema({ a }).parse({ a: 'email' })).toEqual({ a: 'email' });
    expect(await errorsOf(new Schema({ a }), { a: 'email' })).toEqual([]);
  });

  it('in validate too', async () => {
    expect(await errorsOf(new Schema({ a: { type: 'string', name: text } }), { a: 'x' })).toHaveLength(1);
  });

  it('gives the message beside a list of rules, and throws for a mistake once a value meets it', () => {
    expect(new Schema({ a: { rule: ['required'], message: 'No' } }).safeParse({}).errors[0].message).toBe('No');
    expect(() => new Schema({ a: { rule: ['emial'] } }).parse({ a: 'x' })).toThrow('Did you mean "email"?');
  });

  it('refuses a key of v.object that may be a path', () => {
    const ambiguous = { '@odata.next': v.url().optional() };
    const both = 'For one key write "@odata\\\\.next", and for a path "@odata": v.object({ "next": … })';
    expect(() => v.object(ambiguous)).toThrow(both);
    expect(() => v.object({}).extend(ambiguous)).toThrow(both);
    expect(v.object({ '@odata\\.next': 'string' }).parse({ '@odata.next': 'x' })).toEqual({ '@odata.next': 'x' });
    expect(v.object({ a: 'object', 'b.*': 'string' }).extend({ 'a.b': 'required' }).isValid({ a: {} })).toBe(false);
  });
});

describe('an excluded field', () => {
  const company = { vat: 'exclude_unless:kind,company|required|digits:3', kind: 'trim|default:person' };
  const address = { a: 'exclude_if:b,true', 'a.city': 'required', 'a.land': 'default:NO', b: 'boolean' };

  table('is neither checked nor in the data', [
    [company, { vat: 'x' }, { kind: 'person' }],
    [company, { kind: ' company' }, ['vat:required']],
    [new Schema(company, { unknown: 'keep' }), { vat: '123', id: 1 }, { id: 1, kind: 'person' }],
    [address, { a: {}, b: true }, { b: true }],
    [{ a: v.array({ b: 'string', c: 'exclude_unless:b,x|required' }) }, { a: [{ c: 1 }] }, { a: [{}] }],
    [address, { b: false }, ['a.city:required']],
    [{ a: v.string().transform(unasked).excludeIf('b', 1) }, { a: 'x', b: 1 }, {}],
  ]);

  it('cannot be an item', () => {
    expect(() => new Schema({ 'a.*': 'exclude_if:b,1' }).parse({})).toThrow('Exclude the list itself');
  });
});
