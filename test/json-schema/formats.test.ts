import { expect, test } from 'vitest';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';

// prettier-ignore
const FORMATS = [
  ['time', ['08:30:06Z', '08:30:06.283+02:00', '23:59:60Z', '15:59:60-08:00', '08:30:06z'], ['08:30:06', '08:30Z', '24:00:00Z', '22:59:60Z', '08:30:06+24:00', '8:30:06Z', '2020-01-01T08:30:06Z']],
  ['duration', ['P4DT12H30M5S', 'P1Y', 'PT0S', 'P2W', 'PT1H30S'], ['P', 'PT', 'P1YT', 'PT1D', 'P2D1Y', 'P1Y2W', 'P1', '1D', 'P1.5D', '-P1D', 'P١D']],
  ['uri-reference', ['', '/a?b#c', '//example.com', '#a', '../a', './a:b', 'mailto:a@b.co', 'http://[::1]/'], ['a b', '\\\\host', '#a#b', '1a:b', ':a', '%zz', '/é', '//[x]/', '//a:b']],
  ['iri', ['http://bücher.example/ü?ä#ö', 'http://[::1]', 'a:?\ue000'], ['/ü', 'ü://a', 'http://a b', 'http://::1', 'a:\ue000', 'a:\ud800', 'a:\x85']],
  ['iri-reference', ['/ü', '#ö', '//bücher.example'], ['\\ü', '#ü\\', 'ü:a']],
  ['uri-template', ['', 'https://a.co/{owner}/{repo}{/a,b}{?q*,n:3}', '/{+a.b}{%20}', "/it's/é"], ['/{a', '/a}', '{}', '{a b}', '{a:0}', '{a:10000}', '{.}', '{a..b}', '{a,}', '{{a}}', 'a b', '%zz']],
  ['json-pointer', ['', '/', '/a/0', '/a~0~1', '//%é\n'], ['a', '#/a', '/a~', '/~2']],
  ['relative-json-pointer', ['0', '1/a', '120#', '0/'], ['', '/a', '-1', '01', '0##', '1a', '0/~']],
  ['regex', ['', '^(a|b)+$', '\\p{L}', '\\_'], ['(', '[b-a]', '\\Z', '\\p{Lx}', '[\\p{L}-a]', 'a'.repeat(10_001)]],
  ['idn-hostname', ['bücher.example', '실례.테스트', 'xn--bcher-kva.example', 'example.com', 'l·l.cat', '・あ', '1host'], ['', '-ü.de', 'ü-.de', 'ab--ü', 'a_b', 'a b', '☃.net', 'a·l', 'a・b', '\u0301a', 'a\u302e', 'xn--x', 'ü'.repeat(64), 'a..b', 'a/b', '1.2.3.4']],
];

test.each(FORMATS)('format %s', (format, passing, failing) => {
  const schema = fromJSONSchema({ format });
  expect([...passing, 5, null].filter((it) => !schema.isValid(it))).toEqual([]);
  expect(failing.filter((it) => schema.isValid(it))).toEqual([]);
  expect(schema.safeParse(failing[0]).errors).toEqual([
    { code: 'format', path: [], field: '', message: 'input is not in the right format', params: { format } },
  ]);
  expect(toJSONSchema(fromJSONSchema({ type: 'string', format }), { style: 'plain' })).toMatchObject({
    type: 'string',
    format,
  });
});

test.each(FORMATS.map(([format]) => format))('format %s gives a verdict on megabytes', (format) => {
  const schema = fromJSONSchema({ format });
  for (const unit of ['a', '1', '{', '{a', '/', '%', 'é', '?', '(', ':', '//a@']) {
    expect(schema.isValid(`${unit.repeat(1e6)}~\\ (`)).toBe(false);
  }
});

test.each([32, 64])('int%i beside the type string is the text of such a number', (bits) => {
  const limit = BigInt(2 ** (bits - 1));
  const schema = fromJSONSchema({ type: 'object', properties: { n: { type: 'string', format: `int${bits}` } } });
  const exported = fromJSONSchema(toJSONSchema(schema));
  const steps = Array.from({ length: 20 }, (_, power) => BigInt(10) ** BigInt(power));
  const numbers = [limit, -limit].flatMap((edge) => [edge, ...steps.flatMap((step) => [edge - step, edge + step])]);
  for (const it of [schema, exported]) {
    const isValid = (n: string) => it.isValid({ n });
    expect(numbers.filter((n) => isValid(`${n}`))).toEqual(numbers.filter((n) => n >= -limit && n < limit));
    expect(['0', '-7', '', 'abc', '1.5', '1e3', ' 1'].filter(isValid)).toEqual(['0', '-7']);
  }
});
