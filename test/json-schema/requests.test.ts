import { describe, expect, test } from 'vitest';
import { parseRequest } from '../../src/http.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';

const withN = (n, more?) => fromJSONSchema({ type: 'object', properties: { n }, ...more });
const settle = (parsing) =>
  parsing.then(
    ({ query, body }) => (query ?? body).n,
    ({ errors }) => errors,
  );
const REFUSED = { n: [expect.any(String)] };

describe('a query', () => {
  const id = { type: ['integer', 'string'] };
  test.each([
    [{ enum: [1, 2] }, '2', 2],
    [{ enum: [1, 2] }, '3', REFUSED],
    [{ enum: [1, '1'] }, '1', '1'],
    [{ enum: [true, 'all'] }, 'true', true],
    [{ const: 1.5 }, '1.50', 1.5],
    [{ oneOf: [{ const: 1 }, { const: 2 }] }, '2', 2],
    [{ anyOf: [{ type: 'string', enum: ['all'] }, { type: 'integer' }] }, '5', 5],
    [{ type: 'array', items: { enum: [1, 2] } }, '2&n=1', [2, 1]],
    [{ ...id, maximum: 100 }, '500', REFUSED],
    [{ ...id, maximum: 100 }, '5e2', REFUSED],
    [{ ...id, maximum: 100 }, '500.5', REFUSED],
    [{ anyOf: [{ type: 'array' }, { type: 'string', enum: [''] }] }, '', ''],
    [{ ...id, maximum: 100 }, '%EF%BC%9500', REFUSED],
    [{ ...id, maximum: 100 }, '9'.repeat(20), REFUSED],
    [{ ...id, maximum: 100 }, '50', 50],
    [{ ...id, maximum: 100 }, 'all', 'all'],
    [{ allOf: [id], maximum: 100 }, '500', REFUSED],
    [{ allOf: [id, { maximum: 100 }] }, '500', REFUSED],
    [{ maximum: 100 }, '100.5', REFUSED],
    [id, '007', '007'],
    [{ type: ['integer', 'boolean'] }, 'false', false],
    [{ type: ['integer', 'boolean'] }, '1', 1],
    [{ type: ['integer', 'boolean'] }, 'x', REFUSED],
  ])('%j reads %s as %j', async (n, text, expected) => {
    expect(await settle(parseRequest(new Request(`http://localhost/?n=${text}`), { query: withN(n) }))).toEqual(
      expected,
    );
  });
});

describe.each([{ format: 'binary' }, { contentMediaType: 'application/octet-stream' }])('%j', (binary) => {
  const one = { type: 'string', maxLength: 3, ...binary };
  const send = (body, ...files) => {
    const form = new FormData();
    for (const file of files) form.append('n', file);
    return settle(parseRequest(new Request('http://localhost', { method: 'POST', body: form }), { body }));
  };
  const file = (text) => new File([text], 'a.txt');

  test('takes a file, whose length is in bytes', async () => {
    expect(await (await send(withN(one), file('abc'))).text()).toBe('abc');
    expect(await send(withN(one), file('abé'))).toEqual(REFUSED);
    expect(await send(withN({ type: 'array', items: one }), file('a'))).toEqual([expect.any(File)]);
    expect(await send(withN({ anyOf: [one, { type: 'null' }] }), file('a'))).toBeInstanceOf(File);
  });

  test.each([
    { $ref: '#/$defs/bytes', maxLength: 3, type: 'string' },
    { allOf: [{ $ref: '#/$defs/bytes' }, { maxLength: 3 }] },
    { anyOf: [{ $ref: '#/$defs/bytes' }, { type: 'null' }], maxLength: 3 },
  ])('has its length held by %j', async (n) => {
    const body = withN(n, { $defs: { bytes: { type: 'string', ...binary } } });
    expect([await send(body, file('abc')), await send(body, file('abcd'))]).toEqual([expect.any(File), REFUSED]);
  });

  test.each([{ type: 'integer' }, { enum: ['a'] }, { type: 'array', minItems: 2, items: one }])(
    'takes none beside %j',
    async (more) => {
      expect(await send(withN({ ...binary, ...more }), file('a'))).toEqual(REFUSED);
    },
  );

  test('is still required where the input was left alone', async () => {
    expect(await send(withN(one, { required: ['n'] }), new File([], ''))).toEqual(REFUSED);
    for (const n of [one, { type: 'array', items: one }])
      expect(await send(withN(n), new File([], ''))).toBeUndefined();
  });

  test('is text in JSON, and is written as binary text', () => {
    expect(['abc', 'abcd', 1, {}].map((n) => withN(one).isValid({ n }))).toEqual([true, false, false, false]);
    expect(toJSONSchema(withN(one)).properties.n).toEqual({ type: 'string', format: 'binary', maxLength: 3 });
  });
});
