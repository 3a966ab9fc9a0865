import { afterEach, expect, test, vi } from 'vitest';
import { fromBeanValidation } from '../src/bean-validation.js';
import Schema from '../src/index.js';
import { toJSONSchema } from '../src/json-schema.js';

afterEach(() => vi.useRealTimers());

const passing = (fieldType, constraints, values, options?, schemaOptions?) => {
  const schema = new Schema(fromBeanValidation([{ field: 'v', fieldType, constraints }], {}, options), schemaOptions);
  return values.filter((v) => schema.isValid({ v }));
};

test.each([
  ['java.util.Date', '2030-06-15T11:00:00Z', '2030-06-15T12:00:00Z', '2030-06-15T13:00:00Z'],
  ['java.sql.Date', '2030-06-14', '2030-06-15', '2030-06-16'],
  ['java.time.Year', 999, '2030', 2031],
  ['YearMonth', '2030-05', '2030-06', '2031-01'],
  ['MonthDay', '--06-14', '--06-15', '--12-01'],
  ['LocalTime', '20:59:59.123456789', '21:00', '21:00:01'],
])('%s has a past, a present and a future', (fieldType, past, present, future) => {
  vi.setSystemTime('2030-06-15T12:00:00Z');
  const under = (type) => passing(fieldType, [{ type }], [past, present, future, 'x'], {}, { timeZone: 'Asia/Tokyo' });
  expect(['Past', 'PastOrPresent', 'FutureOrPresent', 'Future'].map(under)).toEqual([
    [past],
    [past, present],
    [present, future],
    [future],
  ]);
});

test('byte[] takes Base64, and Size counts its bytes', () => {
  const values = ['YQ==', 'YWI=', 'YWJj', 'YWJjZA==', [1, 2], [1], 'no!', '', 7];
  const size = { type: 'Size', attrs: { min: 2, max: 3 } };
  for (const coerce of [false, true])
    expect(passing('byte[]', [size], values, {}, { coerce })).toEqual(['YWI=', 'YWJj', [1, 2]]);
  expect(passing('byte[]', [{ type: 'NotEmpty' }], ['', [], 'YQ=='])).toEqual(['YQ==']);
});

test('Range on a String bounds its length, or its number', () => {
  const range = [{ type: 'Range', attrs: { min: 2, max: 20 } }];
  expect(passing('String', range, ['5', '500', 'ab'], { rangeOnText: 'length' })).toEqual(['500', 'ab']);
  expect(() => passing('String', range, ['5'])).toThrow(/the number in the text, as in Hibernate, or its length/);
  expect(passing('String', range, ['5', '500', 'ab'], { rangeOnText: 'number' })).toEqual(['5']);
  expect(() => fromBeanValidation([], {}, { rangeOnText: 'value' })).toThrow('rangeOnText');
});

test('groups choose the constraints', () => {
  const constraints = [
    { type: 'NotNull', attrs: { groups: ['com.example.Steps$Update'] } },
    { type: 'Min', attrs: { value: 1, groups: [] } },
  ];
  const under = (groups) => passing('Integer', constraints, [null, 0, 1], { groups });
  expect([undefined, ['Default'], ['Update'], ['Update', 'Default']].map(under)).toEqual([[1], [null, 1], [0, 1], [1]]);
});

test('a byte[] that is a list holds bytes', () => {
  expect(passing('byte[]', [], [[-128, 255], [256], ['x'], [1.5], [null]])).toEqual([[-128, 255]]);
});

test.each([{ max: 2 }, { attributes: { max: 2 } }, { attrs: '{"max":2}' }, { max: 9, attrs: { max: 2 } }])(
  'attributes are read from %j',
  (given) => expect(passing('String', [{ type: 'Size', ...given }], ['ab', 'abc'])).toEqual(['ab']),
);

test('a bad attribute is a SchemaError wherever it stands', () => {
  expect(() => passing('String', [{ type: 'Size', min: 'x', attrs: { max: 2 } }], [])).toThrow('a number as "min"');
});

test("a group's name may be in any case", () => {
  const constraints = [{ type: 'NotBlank', attrs: { groups: ['Create'] } }];
  expect(passing('String', constraints, ['', 'a'], { groups: ['create'] })).toEqual(['a']);
});

const ID = '00000000-0000-0000-0000-00000000000A';

test.each([
  ['java.util.UUID', [ID, 'AAAAAAAAAAAAAAAAAAAACg==', '', null], ['x', `${ID}0`, 1, {}]],
  ['Character', ['a', ' ', 65, '', null], ['abc', '😀', 1.5, true, ['a']]],
  ['char', ['a'], ['ab']],
  ['List<String>', [['a', 1, null], []], [[1, {}], [['a']], 'a']],
  ['java.util.Set<java.lang.Long>', [[1, '2']], [['x'], [{}], [true]]],
  ['int[]', [[1]], [['x']]],
  ['List<Boolean>', [[true, 'false', 0]], [['x']]],
  ['List<UUID>', [[ID]], [['x']]],
  ['List<Address>', [[{}, 1]], []],
  ['List<List<String>>', [[['a']]], []],
])('%s takes what Jackson can read', (fieldType, valid, invalid) => {
  expect(passing(fieldType, [], [...valid, ...invalid])).toEqual(valid);
  expect(() => toJSONSchema(new Schema(fromBeanValidation([{ field: 'v', fieldType }])))).not.toThrow();
});

test("'' is null to a UUID and a Character, which take any constraint", () => {
  expect(passing('Character', [{ type: 'NotNull' }], ['', ' ', null])).toEqual([' ']);
  expect(passing('UUID', [{ type: 'NotNull' }, { type: 'Size', attrs: { max: 36 } }], ['', ID])).toEqual([ID]);
});

test.each([
  [{ type: 'Size', attrs: { maximum: 2, message: 'Too long' } }, 'maximum'],
  [{ type: 'Length', attrs: { min: 1, maxLength: 2 } }, 'maxLength'],
  [{ type: 'Range', params: { max: 2 } }, 'params'],
])('%j is a SchemaError that names the key', (constraint, key) => {
  expect(() => fromBeanValidation([{ field: 'v', fieldType: 'String', constraints: [constraint] }])).toThrow(
    `Constraint "${constraint.type}" of field "v" has "${key}", but takes "min" and "max"`,
  );
});

test.each([{}, { message: 'x', groups: [], payload: [] }, { max: 5, id: 7, minMessage: 'x' }, { max: 5, maximum: 5 }])(
  'Size reads all the bounds of %j',
  (attrs) => expect(passing('String', [{ type: 'Size', attrs }], ['abc'])).toEqual(['abc']),
);
