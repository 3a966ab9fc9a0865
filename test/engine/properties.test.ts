import fc from 'fast-check';
import { expect, it } from 'vitest';
import Schema, { SchemaError } from '../../src/index.js';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { parsePath, escapeKey } from '../../src/rule/path.js';
import { format } from '../../src/messages/format.js';
import { deepFreeze } from '../support/outcomes.js';
import { anyInput, schemaAndInput } from '../support/random-schemas.js';
import { seeded } from '../support/seeded.js';

const pieces = (...choices) => fc.array(fc.oneof(...choices), { maxLength: 12 }).map((parts) => parts.join(''));

it('any text gives rules or a SchemaError, and those rules give a result', () => {
  const settings = seeded(5000);
  const argument = fc.constantFrom(
    '1',
    '-2.5',
    '1e999',
    'a',
    'a.*.b',
    '/a|b/',
    '/(/',
    '/[/]/i',
    '"a,b"',
    'Y-m-d',
    'today',
    '',
  );
  const call = fc.tuple(fc.constantFrom(...ruleNames), fc.array(argument, { maxLength: 2 }));
  const calls = fc.array(
    call.map(([name, args]) => (args.length ? `${name}:${args}` : name)),
    { maxLength: 2 },
  );
  const noise = pieces(
    fc.constantFrom(...ruleNames, '__proto__'),
    fc.constantFrom(...'|:,"/\\[]*.\n'),
    argument,
    fc.string(),
  );
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.oneof(
        noise,
        calls.map((list) => list.join('|')),
      ),
      anyInput,
      (text, v) => {
        let schema;
        try {
          schema = new Schema({ v: text });
        } catch (error) {
          expect(error).toBeInstanceOf(SchemaError);
          // An internal fault would be wrapped too, so the words have to be ours or RegExp's.
          expect(error.message).toMatch(/of field "v" (takes|has a stray|is unknown|Invalid)/);
          return;
        }
        accepted++;
        expect(schema.safeParse({ v }).success).toBe(schema.isValid({ v }));
      },
    ),
    settings,
  );
  expect(accepted).toBeGreaterThan(settings.numRuns / 10);
});

it('no input makes safeParse throw, change the input or touch a prototype; and every kind of call agrees', async () => {
  const settings = seeded(4000);
  const prototypes = () => [Object, Array].map(({ prototype }) => Object.getOwnPropertyNames(prototype));
  const before = prototypes();
  const isOrdinary = (value) =>
    typeof value !== 'object' ||
    value === null ||
    (!('polluted' in value && !Object.hasOwn(value, 'polluted')) && Object.values(value).every(isOrdinary));
  const tally = [0, 0];
  await fc.assert(
    fc.asyncProperty(schemaAndInput, async ({ rules, options, input }) => {
      const schema = new Schema(rules, options);
      // In a module, a write to a frozen object throws.
      const result = schema.safeParse(deepFreeze(input));
      expect(schema.isValid(input)).toBe(result.success);
      expect(await schema.safeParseAsync(input)).toEqual(result);
      expect(isOrdinary(result.data)).toBe(true);
      // A key may itself be `%s`, and then stays so in the field's name.
      for (const { message, field } of result.errors ?? [])
        expect(message.replace(field, '')).not.toMatch(/%s|undefined/);
      tally[+result.success]++;
    }),
    settings,
  );
  expect(prototypes()).toEqual(before);
  expect(Math.min(...tally)).toBeGreaterThan(settings.numRuns / 10);
});

it('an escaped key is read back as it was', () => {
  const key = pieces(fc.constantFrom(...'.*\\a'), fc.string());
  fc.assert(
    fc.property(fc.array(key, { minLength: 1 }), (keys) => {
      expect(parsePath(keys.map(escapeKey).join('.'))).toEqual(keys);
    }),
    seeded(2000),
  );
});

it('an argument of a template stays text', () => {
  const text = pieces(fc.constantFrom('%s', '%%', '%2$s', '$&', '$1'), fc.string());
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(format('<%s|%s|%1$s>', [a, b])).toBe(`<${a}|${b}|${a}>`);
      expect(format(a, [b, Symbol('s'), 1n])).toBeTypeOf('string');
    }),
    seeded(2000),
  );
});
