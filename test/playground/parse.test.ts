import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MOST_LEVELS, parseData, parseRules } from '../../examples/playground/parse.js';
import { tokenize } from '../../examples/playground/tokens.js';
import { writeData } from '../../examples/playground/write-data.js';

describe('parseData', () => {
  test.each<[string, unknown]>([
    [
      `{ a: 1, 'b.*': 2, "c": 3, 4: 4, größe: 5, $_: 6, new: 7 }`,
      { a: 1, 'b.*': 2, c: 3, 4: 4, größe: 5, $_: 6, new: 7 },
    ],
    ['[true, false, null, undefined,]', [true, false, null, undefined]],
    ['[0, -1.5, +2, .5, 1e3, 2E-2, 1_000, 0xff, 0b11]', [0, -1.5, 2, 0.5, 1000, 0.02, 1000, 255, 3]],
    [`['a"b', "a'b", '// no', '/* no */', '\${a}']`, ['a"b', "a'b", '// no', '/* no */', '${a}']],
    ['`two\nlines \\${a} $ \\``', 'two\nlines ${a} $ `'],
    [String.raw`'\n\t\0\\\'\x41\u00e9\u{1F600}\ud83d\ude00\d'`, "\n\t\0\\'Aé😀😀d"],
    ["'one \\\nline'", 'one line'],
    ['// a\n{ /* b */ a /**/ : /* * / */ 1, // c\n } // d', { a: 1 }],
    [String.raw`[/^\d+$/u, /[/]\//, /'/gi]`, [/^\d+$/u, /[/]\//, /'/gi]],
    ['const data = { a: [1] as const } as const;', { a: [1] }],
    ["user.safeParse({ a: 1 }).errors?.[0].message; // => 'no'", { a: 1 }],
    ['adult\n  .validate({ a: 1 })\n  .then((data) => data)', { a: 1 }],
    ["a: 1,\n'b.c': [2],", { a: 1, 'b.c': [2] }],
  ])('reads %s', (source, value) => {
    expect(parseData(source)).toStrictEqual(value);
  });

  test.each([
    ['', 'Line 1, column 1: Expected a value, but the text ends'],
    ['{\n  a: 1\n  b: 2 }', 'Line 3, column 3: Expected "," or "}", but found "b"'],
    ['{ a', 'Line 1, column 4: Expected ":", but the text ends'],
    ['[1,,2]', 'column 4: Expected a value, but found ","'],
    ['{ ...a }', 'column 3: Expected a key or "}", but found "..."'],
    ['1; 2', 'column 4: Expected nothing more'],
    ['1 as number', 'column 6: Expected "const"'],
    ["{ a: when('b') }", 'column 6: The call when(…) cannot be used'],
    ['{ a: new Date() }', 'column 6: The call new Date(…) cannot be used'],
    ['{ a: () => 1 }', 'column 6: A function cannot be used'],
    ['{ a: x => 1 }', 'column 6: A function cannot be used'],
    ['{ a: function () {} }', 'column 6: A function cannot be used'],
    ['{ a() {} }', 'column 3: A function cannot be used'],
    ['{ a: constructor }', 'column 6: The name constructor has no value'],
    ['`a\n ${b}`', 'Line 2, column 2: An interpolation cannot be used'],
    ["['a\n']", 'Line 1, column 2: This string is not closed'],
    [String.raw`'a\'`, 'column 1: This string is not closed'],
    ['1 /*/', 'column 3: This comment is not closed'],
    ['/[/', 'column 1: This regex is not closed'],
    ['[/(/]', 'column 2: Invalid regular expression'],
    [String.raw`'a\u12'`, 'column 3: The escape \\u is not valid'],
    [String.raw`'\u{110000}'`, 'is not valid'],
    [String.raw`'\01'`, 'is not valid'],
    ...['010', '1.2.3', '1n', '1e999', '1__0', '0b2'].map((it) => [it, `${it} is not a valid number`]),
  ])('refuses %j', (source, message) => {
    expect(() => parseData(source)).toThrow(message);
  });

  test('makes an ordinary key of __proto__', () => {
    const value = parseData('{ __proto__: { isAdmin: true } }');
    expect(Object.entries(value)).toEqual([['__proto__', { isAdmin: true }]]);
    expect(value.isAdmin).toBeUndefined();
  });

  test('limits the depth', () => {
    const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);
    expect(JSON.stringify(parseData(nested(MOST_LEVELS)))).toBe(nested(MOST_LEVELS));
    expect(() => parseData(nested(100_000))).toThrow(`column ${MOST_LEVELS + 1}: This is nested more than`);
  });
});

describe('parseRules', () => {
  const rules = { a: 'required' };

  test.each([
    ["{ a: 'required' }", { rules }],
    ["const rules = { a: 'required' } as const;", { rules }],
    ["const rules: Rules<User> = { a: 'required' };", { rules }],
    ["new Schema({ a: 'required' },)", { rules, options: {} }],
    ["const s = new Schema({ a: 'required' } as const, { coerce: true },);", { rules, options: { coerce: true } }],
  ])('reads %s', (source, parsed) => {
    expect(parseRules(source)).toStrictEqual(parsed);
  });

  test("reads the README's schemas", () => {
    const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
    const sources = readme.match(/^const \w+ = new Schema\([^]*?^\}\);/gm)!;
    expect(sources.map((source) => parseRules(source).rules)).toMatchObject([
      { email: { type: 'email' } },
      { age: { min: 18 } },
      { code: { type: 'zip' } },
      { name: { type: 'string' }, email: 'required|trim|email' },
    ]);
  });

  test.each([
    ["import Schema from 'rulewright';\n\nconst s = new Schema({ a: 'required' });", { rules, options: {}, line: 3 }],
    ["const s = new Schema({ a: 'required' })\ntype S = Infer<typeof s>", { rules, options: {}, line: 1 }],
    ["});\nexport const s = new Schema({ a: 'required' });\ns.validate({}, () => {", { rules, options: {}, line: 2 }],
    ["import x from 'y';\nconst rules: FormRules = { a: 'required' };", { rules, line: 2 }],
    [
      "const { rules } = useFormRules({ a: 'required' }, model, { form });",
      { rules, options: { coerce: true }, line: 1 },
    ],
    ["  a: 'required', // one line of many\n", { rules, options: {} }],
  ])('finds the rules in the lines %j', (source, parsed) => {
    expect(parseRules(source)).toStrictEqual(parsed);
  });

  test.each([
    ["{ a: new Schema({ b: 'required' }) }", 'column 6: The call new Schema(…) cannot be used'],
    ["import a from 'a';\nnew Schema({})\n  .partial()", 'Line 3, column 3: Expected nothing more'],
    ["a: 'required'\nb: 'required'", 'Line 2, column 1: Expected ",", but found "b"'],
    ['[]', 'column 1: Expected an object of rules, or new Schema(…)'],
    ['new Map()', 'column 5: Expected "Schema"'],
    ['new Schema(rules)', 'column 12: Expected an object of rules'],
    ['new Schema({}, 1)', 'column 16: Expected an object of options'],
    ['new Schema({}, {}, {})', 'column 20: Expected ")"'],
    ['new Schema({}).partial()', 'column 15: Expected nothing more'],
    ['const = {}', 'column 7: Expected a name'],
  ])('refuses %s', (source, message) => {
    expect(() => parseRules(source)).toThrow(message);
  });
});

test('the tokens of half-typed text spell all of it', () => {
  const source = "const a = { 'b\\'': `c`, /* d */ e: /[/]\\//u, 😀: -1e+3 }; // f";
  for (let end = 0; end <= source.length; end++) {
    const texts = tokenize(source.slice(0, end)).map(({ text }: { text: string }) => text);
    expect(texts.join('')).toBe(source.slice(0, end));
  }
});

describe('writeData', () => {
  test('writes what parseData reads back', () => {
    const value = {
      'a-b': ['it\'s "so"\\', '\\"\n\ud83d', undefined],
      ['__proto__']: { c: /a\/b/u, d: [{}, [], 1e21] },
    };
    expect(Object.entries(parseData(writeData(value)))).toStrictEqual(Object.entries(value));
  });

  test('leaves files out', () => {
    const file = new File([''], 'a.png');
    expect(writeData({ name: 'Ada', photo: file, scans: [file] })).toBe("{\n  name: 'Ada',\n}");
  });
});
