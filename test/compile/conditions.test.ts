// Generated code writes some checks out. Each must give what the primitive does.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile } from '../../src/compile.js';
import { fixedPatternCondition } from '../../src/compile/fixed-pattern.js';
import Schema from '../../src/index.js';
import { seeded } from '../support/seeded.js';

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });

it('counts the code points of a text', () => {
  const texts = fc.array(textOf(['a', 'a', '𠮷', '\ud800', '\udc00', '\uffee'], 24), { minLength: 10 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), texts, (min, list) => {
      const compiled = compile(new Schema({ v: { type: 'string', required: true, min, max: min + 3 } }));
      const isWithin = (v) => [...v].length >= min && [...v].length <= min + 3;
      expect(list.map((v) => compiled.isValid({ v }))).toEqual(list.map(isWithin));
    }),
    seeded(500),
  );
});

it('matches a pattern of fixed length as the platform does', () => {
  const settings = seeded(600);
  const atom = fc.constantFrom(...String.raw`a \d \w [A-Z] [^a] [\]a] \. - a{2} \d{0} . a? | \\ $`.split(' '));
  const texts = fc.array(textOf([...'aaA1.-]\n\\', 'é', '\u212a'], 3), { minLength: 30, maxLength: 30 });
  let written = 0;
  fc.assert(
    fc.property(fc.array(atom, { maxLength: 3 }), fc.constantFrom('', 'i', 'iu', 'm'), texts, (atoms, flags, list) => {
      fc.pre(!/\$[{?]|\?\?|\?\{/.test(atoms.join('')));
      const pattern = new RegExp(`^${atoms.join('')}$`, flags);
      written += +!!fixedPatternCondition(pattern, 'v');
      const compiled = compile(new Schema({ v: { type: 'string', pattern } }));
      expect(list.map((v) => compiled.isValid({ v }))).toEqual(list.map((v) => !v || pattern.test(v)));
    }),
    settings,
  );
  expect(written).toBeGreaterThan(settings.numRuns / 6);
});
