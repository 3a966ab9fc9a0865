import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPattern } from '../../../src/adapter/laravel/pcre/read-pattern.js';
import { seeded } from '../../support/seeded.js';
import { pattern, subject } from '../../laravel/arbitraries.js';
import { askPhp, shortest } from './oracle.js';

test('a pattern that is translated matches what it matches in PHP', () => {
  const questions = fc.sample(
    fc.record({ pattern, texts: fc.array(subject, { minLength: 12, maxLength: 12 }) }),
    seeded(20_000),
  );
  const counts = { valid: 0, translated: 0, matched: 0 };
  const differing = askPhp(questions).flatMap(({ matches }, index) => {
    const { pattern, texts } = questions[index];
    if (!matches) return [];
    counts.valid++;
    let isMatch;
    try {
      isMatch = readPattern(pattern);
    } catch (error) {
      expect(error.message).toMatch(/^has a pattern with /);
      return [];
    }
    counts.translated++;
    counts.matched += matches.filter(Boolean).length;
    return texts.flatMap((text, at) =>
      matches[at] === false || +isMatch(text) === matches[at] ? [] : { pattern, text, php: matches[at] },
    );
  });
  expect(shortest(differing)).toEqual([]);
  expect(counts.translated / counts.valid).toBeGreaterThan(0.95);
  expect(counts.matched).toBeGreaterThan(questions.length);
});
