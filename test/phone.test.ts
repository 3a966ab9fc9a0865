import { expect, test } from 'vitest';
import { v } from '../src/builder.js';
import { compile } from '../src/compile.js';
import { parseForm } from '../src/forms.js';
import Schema, { SchemaError } from '../src/index.js';
import de from '../src/messages/locales/de.js';
import { phone } from '../src/phone.js';
import { codesOf } from './support/outcomes.js';

test.each([
  [
    [],
    ['+442079460958', '+1 (213) 373-4253', '+81 3-1234-5678', '＋４４２０７９４６０９５８'],
    ['020 7946 0958', '+4420', '+1 111 111 1111', '+999123456789'],
  ],
  [
    ['GB'],
    ['020 7946 0958', '+44 20 7946 0958', '0044 20 7946 0958', '020 7946 0958 ext. 5'],
    [
      '+12133734253',
      '020 7946',
      'call 020 7946 0958',
      '02079460958;isub=<b>',
      '<b>tel:2079460958;phone-context=+44',
      '0'.repeat(1e6),
    ],
  ],
  [['US'], ['(213) 373-4253'], ['(416) 555-0123', '+14165550123']],
  [['US', 'CA', 'GB'], ['(416) 555-0123', '020 7946 0958'], ['+33 1 42 68 53 00']],
])('phone(%j)', (countries, passing, failing) => {
  const schema = new Schema({ a: phone(...countries) });
  for (const door of [schema, compile(schema)]) {
    for (const a of passing) expect(door.parse({ a })).toEqual({ a });
    for (const a of failing) {
      expect(door.safeParse({ a }).errors).toEqual([
        { code: 'phone', path: ['a'], field: 'a', message: 'a must be a valid phone number', params: { countries } },
      ]);
    }
  }
});

test('it is optional text, as a named rule is', () => {
  const codes = (rule, a) => codesOf(new Schema({ a: rule }).safeParse({ a }));
  expect([undefined, '', null, 2079460958].map((a) => codes(phone('GB'), a))).toEqual([
    [],
    [],
    ['a:string'],
    ['a:string'],
  ]);
  expect([codes(['required', phone()], ''), codes(['nullable', phone()], null)]).toEqual([['a:required'], []]);
});

test('with e164 it gives that form, which other rules judge', async () => {
  const number = phone('GB', { e164: true });
  expect(v.rule(number).parse('(020) 7946 0958')).toBe('+442079460958');
  expect(v.rule([number, 'tel:e164']).isValid('020 7946 0958')).toBe(true);
  expect(v.rule(number).isValid('020 7946 0958 ext. 5')).toBe(false);
  expect(v.array([number, 'distinct']).isValid(['020 7946 0958', '+442079460958'])).toBe(false);
  expect((await parseForm({ a: number }, { a: ' 020 7946 0958 ' })).data).toEqual({ a: '+442079460958' });
});

test('its message is translated, or its own', () => {
  expect(v.rule(phone()).safeParse('1', { messages: de }).errors[0].message).toContain('Telefonnummer');
  expect(v.rule(phone({ message: 'Check it' })).safeParse('1').errors[0].message).toBe('Check it');
});

test.each([['UK'], ['gb'], [['GB']], [undefined], [{ format: 'e164' }]])('phone(%j) is a SchemaError', (arg) => {
  expect(() => phone(arg)).toThrow(SchemaError);
});
