import { describe, expect, it, vi } from 'vitest';
import { fromBeanValidation } from '../src/bean-validation.js';
import Schema, { SchemaError } from '../src/index.js';
import { toJSONSchema } from '../src/json-schema.js';

const field = (fieldType, type?, attrs?, name = 'v') => ({
  field: name,
  fieldType,
  constraints: type ? [{ type, attrs }] : [],
});
const schemaOf = (...args) => new Schema(fromBeanValidation([field(...args)]));
const pattern = (regexp, flags?) => schemaOf('String', 'Pattern', { regexp, flags });

async function expectVerdicts(schema, valid, invalid) {
  const passes = (v) => schema.isValid({ v });
  expect([valid.filter(passes), invalid.filter(passes)]).toEqual([valid, []]);
  for (const v of valid) await schema.validate({ v });
  for (const v of invalid) await expect(schema.validate({ v })).rejects.toThrow();
}

vi.setSystemTime(new Date(2030, 5, 15, 12));

describe('constraints', () => {
  it.each([
    ['String', 'NotNull', ['', ' '], [1]],
    ['Array', 'NotNull', [[]], ['']],
    ['Integer', 'NotNull', [0], ['']],
    ['String', 'NotEmpty', [' '], ['']],
    ['Array', 'NotEmpty', [[null]], [[]]],
    ['Map', 'NotEmpty', [{ a: 1 }], [{}]],
    ['String', 'NotBlank', [' a'], ['', ' \t']],
  ])('%s with %s refuses null', (fieldType, type, valid, invalid) =>
    expectVerdicts(schemaOf(fieldType, type), valid, [...invalid, null, undefined]),
  );

  it.each([
    ['String', 'Null', {}, [], ['', 'a']],
    ['Boolean', 'AssertTrue', {}, [true], [false, 'true']],
    ['Boolean', 'AssertFalse', {}, [false], [true, 0]],
    ['Integer', undefined, {}, [2 ** 31 - 1, ''], [2 ** 31, 1.5, '1']],
    ['Long', undefined, {}, ['9223372036854775807', 1], ['9223372036854775808', '1.5', 'a']],
    ['Colour', undefined, {}, ['RED', 1], []],
    ['Integer', 'Min', { value: 2 }, [2], [1]],
    ['Long', 'Max', { value: '9007199254740992' }, ['9007199254740992', 5], ['9007199254740993']],
    ['String', 'Min', { value: 10 }, ['10'], ['9', '', 'abcdefghijk']],
    ['BigDecimal', 'DecimalMin', { value: '0.1' }, ['0.10', 0.1], ['0.09999999999999999999']],
    ['BigDecimal', 'DecimalMin', { value: '0.1', inclusive: false }, ['0.10000000000000000001'], ['0.10']],
    ['Float', 'DecimalMax', { value: '2', inclusive: 'false' }, [1.9], [2]],
    ['Float', 'Positive', {}, [0.1], [0]],
    ['Float', 'PositiveOrZero', {}, [0], [-0.1]],
    ['Float', 'Negative', {}, [-0.1], [0]],
    ['Float', 'NegativeOrZero', {}, [0], [0.1]],
    ['BigDecimal', 'Digits', { integer: 2, fraction: 1 }, ['-99.9', 0.5], ['100', -100, '1.25', '1.50']],
    ['String', 'Size', { min: 2, max: 3 }, ['ab', '😀'], ['', 'abcd', '😀😀']],
    ['java.util.List<String>', 'jakarta.validation.constraints.Size', { min: 1 }, [[1]], [[], 'a']],
    ['String', 'Length', { max: 1 }, ['', 'a'], ['ab']],
    ['Long', 'Range', { min: '5' }, ['100'], ['4']],
    ['String', 'RegEx', { regexp: 'a|b' }, ['b'], ['', 'ab', 'a\n']],
    ['String', 'Email', { regexp: '.*', flags: [] }, ['', 'a@b.co'], ['a']],
    ['String', 'Email', { regexp: '.*\\.org' }, ['a@b.org'], ['a@b.co']],
    ['String', 'URL', { protocol: '', host: '', port: -1 }, ['', 'ftp://b.co'], ['b.co', 'javascript:a']],
    [
      'String',
      'URL',
      { protocol: 'https', host: 'b.co', port: 81 },
      ['https://b.co:81/a'],
      ['http://b.co:81', 'https://b.co', 'https://b.co:81@c.co'],
    ],
    ['LocalDate', 'Past', {}, ['2030-06-14'], ['2030-06-15', 'a']],
    ['LocalDate', 'PastOrPresent', {}, ['2030-06-15', new Date(2030, 5, 15, 18, 1)], ['2030-06-16']],
    ['LocalDate', 'Future', {}, ['2030-06-16'], ['2030-06-15', new Date(2030, 5, 15, 18, 1)]],
    ['LocalDate', 'FutureOrPresent', {}, ['2030-06-15'], ['2030-06-14']],
    ['DateTime', 'Past', {}, [new Date(2030, 5, 15, 11)], [new Date(2030, 5, 15, 12)]],
    ['DateTime', 'FutureOrPresent', {}, [new Date(2030, 5, 15, 12)], [new Date(2030, 5, 15, 11)]],
  ])('%s with %s %j passes null', (fieldType, type, attrs, valid, invalid) =>
    expectVerdicts(schemaOf(fieldType, type, attrs), [...valid, null, undefined], invalid),
  );
});

describe('Java patterns', () => {
  it.each([
    ['\\s', [' ', '\v'], ['\xa0']],
    ['.', ['😀'], ['\x85']],
    ['\\p{Alpha}\\p{IsHan}\\pL', ['a中é'], ['é中é']],
    ['\\Qa.\\E\\h\\e\\0101', ['a.\xa0\x1bA'], ['ab \x1bA']],
    ['\\Aa$\\n\\z', ['a\n'], ['a']],
    ['(?i)k[r-t]é', ['KSé'], ['\u212asé', 'kſé', 'ksÉ']],
    ['[]\\w-.][^\\S\\n]', ['] ', '- '], [']\n', ', ']],
    ['\\uD83D\\uDE00\\_/}', ['😀_/}'], []],
  ])('%s', (regexp, valid, invalid) => expectVerdicts(pattern(regexp), valid, invalid));

  it('take flags', () => expectVerdicts(pattern('a.', ['CASE_INSENSITIVE', 'DOTALL']), ['A\n'], ['b\n']));

  it.each([
    'a++',
    '(?>a)',
    '[a&&b]',
    '[a[b]]',
    '\\ba',
    '(a)?\\1',
    'a(?i)b',
    '(?x)a b',
    '(?m)^a',
    '\\p{InGreek}',
    'a)|(b',
    '[a',
    '\\',
  ])('%s is refused', (regexp) =>
    expect(() => pattern(regexp)).toThrow('Constraint "Pattern" of field "v" has a pattern with'),
  );
});

describe('messages', () => {
  it.each([
    ['at most {max}, 100%s \\{max\\}', 'at most 1, 100%s {max}'],
    ['{jakarta.validation.constraints.Size.message}', 'v cannot be longer than 1 character'],
    ['${validatedValue} is long', 'v cannot be longer than 1 character'],
    [undefined, 'v cannot be longer than 1 character'],
  ])('%s', (message, expected) => {
    const { errors } = schemaOf('String', 'Size', { max: 1, message }).safeParse({ v: 'ab' });
    expect(errors).toMatchObject([{ code: 'max', field: 'v', message: expected, params: { max: 1 } }]);
  });

  it('come from the constraint that failed, and not from the limits of the type', () => {
    const constraints = [
      { type: 'NotNull', attrs: { message: 'Enter it' } },
      { type: 'Max', attrs: { value: 5, message: 'Up to {value}' } },
    ];
    const schema = new Schema(fromBeanValidation([{ field: 'v', fieldType: 'Integer', constraints }]));
    const first = (v) => schema.safeParse({ v }).errors[0];
    expect([null, 6, 2 ** 40].map(first)).toMatchObject([
      { code: 'required', message: 'Enter it' },
      { message: 'Up to 5' },
      { message: 'Up to 5' },
    ]);
  });
});

describe('fields', () => {
  it('are not checked inside an object that is null', () => {
    const schema = new Schema(
      fromBeanValidation([field('String', 'NotNull', {}, 'v.a.b'), field('Part', undefined, {}, 'v.a')]),
    );
    return expectVerdicts(schema, [undefined, null, { a: null }, {}, { a: { b: '' } }], [{ a: {} }]);
  });

  it('give way to overrides', () => {
    const rules = fromBeanValidation([field('String', 'Luhn')], { v: 'digits:2', w: 'required' });
    expect(rules).toEqual({ v: 'digits:2', w: 'required' });
  });

  it('are all reported where they cannot be followed', () => {
    const fields = [
      field('String', 'Luhn'),
      field('Integer', 'Min', {}, 'a'),
      field('Integer', 'Size', {}, 'b'),
      field('String', 'constructor', {}, 'c'),
    ];
    expect(() => fromBeanValidation(fields)).toThrow(
      /"Luhn" of field "v" is unknown.*"a" takes a number.*"b" does not apply.*"c" is unknown/,
    );
    expect(() => fromBeanValidation([{}])).toThrow(SchemaError);
  });

  it('may be coerced, and exported', () => {
    const rules = fromBeanValidation([
      field('Integer', 'Min', { value: 1 }),
      field('String', 'Size', { min: 2 }, '__proto__'),
    ]);
    expect(new Schema(rules, { coerce: true }).parse({ v: '2' })).toEqual({ v: 2 });
    expect(Object.values(toJSONSchema(rules).properties)).toMatchObject([{ minimum: 1 }, { minLength: 2 }]);
  });
});
