// Some formats read ordinary text by a quicker way. It must give what the general one does.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseIsoDate } from '../../src/rule/format/date.js';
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
