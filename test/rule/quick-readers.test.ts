// Some formats read ordinary text by a quicker way. It must give what the general one does.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { conversions } from '../../src/rule/coerce.js';
import { parseIsoDate } from '../../src/rule/format/date.js';
import { isEmail } from '../../src/rule/format/email.js';
import { isAnyAddress, ORDINARY_ADDRESS } from '../../src/rule/format/mail-address.js';
import { isWebUrl } from '../../src/rule/format/web-url.js';
import { seeded } from '../support/seeded.js';

it('an ordinary URL gets the verdict of the URL parser', () => {
  const label = fc.constantFrom(
    'a',
    'com',
    'b-c',
    '-a',
    'a-',
    '1',
    '0x1',
    'xn--a',
    'ab--c',
    '',
    'x'.repeat(63),
    'x'.repeat(64),
  );
  const port = fc.constantFrom('', '', ':80', ':0', ':', ':9999', ':99999');
  const tail = fc.string({ unit: fc.constantFrom(...'/?#@:%a "<>\\[]`|~\x7f'), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(label, { maxLength: 5 }), port, tail, (labels, ...rest) => {
      const text = `://${labels.join('.')}${rest.join('')}`;
      // No scheme in upper case takes the quicker way.
      expect(isWebUrl(`https${text}`, ['https'])).toBe(isWebUrl(`HTTPS${text}`, ['https']));
      expect(isWebUrl(`http${text}`, ['https'])).toBe(false);
    }),
    seeded(10_000),
  );
});

it('an ISO date is the time that the platform prints so', () => {
  const date = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  fc.assert(
    fc.property(date, (it) => {
      expect(parseIsoDate(it.toISOString())).toBe(+it);
      expect(parseIsoDate(it.toISOString().slice(0, 10))).toBe(new Date(it).setUTCHours(0, 0, 0, 0));
    }),
    seeded(2000),
  );
});

it('an ordinary address passes both readings of email', () => {
  const settings = seeded(20_000);
  const part = fc.string({ unit: fc.constantFrom(...'aaaZ1_+-..'), minLength: 1, maxLength: 4 });
  let ordinary = 0;
  fc.assert(
    fc.property(part, part, part, (local, name, top) => {
      const text = `${local}@${name}.${top}`;
      if (!ORDINARY_ADDRESS.test(text)) return;
      ordinary++;
      expect([isAnyAddress(text), isEmail(text)]).toEqual([true, true]);
    }),
    settings,
  );
  expect(ordinary).toBeGreaterThan(settings.numRuns / 200);
});

it('plain digits are the number that the platform reads', () => {
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: 15 });
  fc.assert(
    fc.property(digits, (text) => conversions.integer(text) === +text),
    seeded(2000),
  );
});
