import { expect, test } from 'vitest';
import { SchemaError } from '../../src/index.js';
import { fromLaravel } from '../../src/laravel.js';

const schemaOf = (pattern) => fromLaravel({ v: [`regex:${pattern}`] }, { middleware: false });
const raw = String.raw;

// prettier-ignore
test.each([
  [raw`#^\d+$#`, ['12', '12\n'], ['1 2', '١']],
  [raw`{^a{2}$}D`, ['aa'], ['aa\n']],
  [raw`~\A[a-z]+\z~`, ['ab'], ['ab\n', 'Ab']],
  [raw`/^[[:alpha:][:digit:]]+$/`, ['a1'], ['é', ':']],
  [raw`/^[\pL\s\-\_]+$/u`, ['Zoë a-_'], ['1']],
  [raw`/^\w+\b$/u`, ['é١'], ['a-']],
  [raw`/^.{2}$/`, ['é', 'ab'], ['éé']],
  [raw`/^.{2}$/u`, ['é😀', 'a\r'], ['é', 'a\n']],
  [raw`/^é$/i`, ['é'], ['É']],
  [raw`/(?i)^é(?-i)b$/u`, ['Éb'], ['éB']],
  ['/^ \\d+ # digits\n [ ] x $/x', ['1 x'], ['1x']],
  [raw`/^b$/m`, ['a\nb\nc'], ['a\rb']],
  [raw`/^[\x{4e00}-\x{9fa5}\p{Hiragana}]+$/u`, ['東の'], ['a']],
  [raw`/^(?P<q>['"]).*\1$/`, ['"a"'], [`"a'`]],
  [raw`/^(?!.*(.)\1{2})/iu`, ['aab'], ['xéÉé']],
  [raw`/^(a)?b\1$/`, ['aba'], ['b']],
  [raw`/(?<!ab|c)d/`, ['bd'], ['abd', 'cd']],
  [raw`/^(?>a+)ab|^c++c/`, [], ['aab', 'cc']],
  [raw`/\Qa.\E/A`, ['a.b'], ['ba.', 'ax']],
])('%s', (pattern, passing, failing) => {
  const schema = schemaOf(pattern);
  expect([...passing, ...failing].filter((v) => schema.isValid({ v }))).toEqual(passing);
});

// prettier-ignore
test.each([
  'abc', '/abc', '/a/g', '/a/e', '/(/', '/a)/', '/[a/', '/[b-a]/', '/*/', '/a{2,1}/', '/a{,2}/', '/[:alpha:]/', raw`/[\w-.]/`, raw`/\x{100}/`,
  '/(a(?1)?)/', '/(?R)/', '/(a)?(?(1)b)/', '/(?|a)/', '/(*UTF8)a/', raw`/\X/u`, raw`/a\Kb/`, raw`/(a)\2/`, '/(?<=a+)b/', '/(a{999}){999}/', raw`/\p{Lu}/iu`,
  raw`/\p{Letter}/u`, `/${'('.repeat(101)}${')'.repeat(101)}/`, `/${'a'.repeat(50_000)}/`,
])('case %# cannot be translated, and is a SchemaError', (pattern) => {
  expect(() => schemaOf(pattern)).toThrow(SchemaError);
});

test('a pattern that would backtrack without end gives its true answer', () => {
  const url = schemaOf(raw`/^(https?:\/\/)?([\da-z\.-]+)\.([a-z\.]{2,6})([\/\w \.-]*)*\/?$/`);
  const long = `https://example.com/${'a/'.repeat(5000)}`;
  expect([long, `${long}?`].map((v) => url.isValid({ v }))).toEqual([true, false]);
  for (const pattern of [raw`/(a+)+b/`, raw`/(?=.*b)a/`, `/${'(?:|)'.repeat(40)}b/`])
    expect(fromLaravel({ v: [`not_regex:${pattern}`] }).isValid({ v: 'a'.repeat(50_000) })).toBe(true);
});

test('with a reference it gives up, and the value fails either way', () => {
  for (const rule of ['regex', 'not_regex'])
    expect(fromLaravel({ v: [raw`${rule}:/^(a+)+\1b/`] }).isValid({ v: 'a'.repeat(100) })).toBe(false);
});
