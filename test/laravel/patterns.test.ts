import { describe, expect, test } from 'vitest';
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

describe('the patterns of one request share a limit on steps', () => {
  const fieldsOf = (rule, rows) =>
    (fromLaravel({ 'rows.*': [rule] }).safeParse({ rows }).errors ?? []).map(({ field }) => field);

  test('so rows that are each within it may pass it together, while a plain row still passes', () => {
    const [rule, slow] = [raw`not_regex:/^(a+)+\1b/`, 'a'.repeat(12)];
    expect(fieldsOf(rule, [slow])).toEqual([]);
    const failed = fieldsOf(rule, [...Array(300).fill(slow), 'xyz']);
    expect(['rows.0', 'rows.299', 'rows.300'].filter((field) => failed.includes(field))).toEqual(['rows.299']);
  });

  test('which the next request has anew', () => {
    const schema = fromLaravel({ v: [raw`not_regex:/^(a+)+\1b/`] });
    expect([100, 12].map((count) => schema.isValid({ v: 'a'.repeat(count) }))).toEqual([false, true]);
  });

  test.each([
    [raw`/^[a-z0-9]+(?:-[a-z0-9]+)*$/`, 'some-long-slug'],
    [raw`/^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$/`, 'aB3defghijklmnop'],
    [raw`/^(https?:\/\/)?([\da-z\.-]+)\.([a-z\.]{2,6})([\/\w \.-]*)*\/?$/`, 'https://example.com/a/b'],
  ])('and a megabyte of ordinary text under %s is within it', (pattern, text) => {
    expect(fieldsOf(`regex:${pattern}`, Array(Math.floor(2 ** 20 / (text.length + 3))).fill(text))).toEqual([]);
  });

  test('a long text fails where it would take many steps, or keep many ways open, for each character', () => {
    const passes = (rule, length) => fromLaravel({ v: [rule] }).isValid({ v: 'ab'.repeat(length / 2) });
    for (const rule of ['not_regex:/[a-z]{1,64}@/', 'regex:/^(?:a|b)*$/'])
      expect([passes(rule, 10_000), passes(rule, 1e6)]).toEqual([true, false]);
    expect(passes('regex:/^[ab]*$/', 1e6)).toBe(true);
  });
});
