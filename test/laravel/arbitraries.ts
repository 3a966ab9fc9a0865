import fc from 'fast-check';

// Random patterns and dates, for the comparison with PHP and for the fuzzer.

export const oneOf = (words: string) => fc.constantFrom(...words.trim().split(/\s+/));

const joined = (part, maxLength, minLength = 1) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(''));

const member =
  oneOf(String.raw`a b A z é É ß k 1 _ - . ^ $ / a-c A-Z 0-9 à-ÿ а-я \d \D \w \W \s \S \h \v \n \b \] \- \_ \x41 \x{e9} \pL \PL
  \p{Lu} \p{N} \p{^L} \p{Han} \p{Cyrillic} [:alpha:] [:^digit:] [:upper:] [:punct:] [:space:] [:word:] [:print:] 😀 \Q.]\E`);
const characterClass = fc
  .tuple(fc.constantFrom('', '', '^', ']'), joined(member, 3))
  .map(([start, members]) => `[${start}${members}]`);
const atom = fc.oneof(
  oneOf(
    String.raw`a a b b A k s é É 1 - _ . . 😀 東 { } ] \d \D \w \W \s \S \h \R \N \n \. \/ \- \_ \# \x61 \101 \cJ \pL \p{Ll} \PN \Qa.\E \1 \2 \g{1} \k<n>`,
  ),
  characterClass,
  fc.constant(' '),
);
const anchor = oneOf(String.raw`^ ^ $ $ \A \z \Z \b \B (?i) (?-i) (?s) (?m) (?x) (?#c)`);
const quantifier = fc.oneof(fc.constant(''), fc.constant(''), oneOf('* + ? {2} {1,} {0,2} *? +? ?? *+ ++ ?+ {1,2}+'));

const { alternatives } = fc.letrec((tie) => ({
  alternatives: fc
    .array(joined(tie('piece'), 4, 0), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.join('|')),
  group: fc
    .tuple(oneOf('( ( (?: (?> (?= (?! (?<= (?<! (?i: (?P<n>'), tie('alternatives'))
    .map(([start, inside]) => `${start}${inside})`),
  piece: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
    { weight: 2, arbitrary: anchor },
    { weight: 2, arbitrary: fc.tuple(tie('group'), quantifier).map((parts) => parts.join('')) },
  ),
}));

export const pattern = fc
  .tuple(oneOf('// ## ~~ %% {} ()'), fc.boolean(), alternatives, fc.subarray([...'imsxuuDUA'], { maxLength: 3 }))
  .map(
    ([[open, close], isWhole, body, flags]) => `${open}${isWhole ? `^(?:${body})$` : body}${close}${flags.join('')}`,
  );

export const subject = joined(fc.constantFrom(...'aaabbAkKsſzéÉßЯ東1٣_-.] \n\r\t\u00a0😀'), 4, 0);

const number = (min, max) => fc.integer({ min, max }).map(String);
const padded = (min, max) => number(min, max).map((text) => text.padStart(2, '0'));
const PARTS = {
  Y: fc.oneof(number(1960, 2040), oneOf('2024 2023 0000 9999')),
  y: padded(0, 99),
  m: padded(1, 13),
  n: number(1, 12),
  d: padded(0, 32),
  j: number(1, 31),
  F: oneOf('January february MARCH Apr may Jun sept Sep October dec'),
  l: oneOf('Monday tue Wednesday thu Fri saturday Sunday'),
  H: padded(0, 24),
  g: number(1, 12),
  i: padded(0, 60),
  a: oneOf('am pm AM PM p.m.'),
  e: oneOf('Z UTC GMT +02:00 -0500 +09 +5:30 CET EST Europe/Berlin America/New_York GMT+0100'),
  S: oneOf('st nd th'),
  c: oneOf('+1 -1 +2 -18 3 +30 next last this'),
  U: oneOf('second seconds min minutes hour hours day days week weeks fortnight month months year years weekdays'),
  o: oneOf('first second third last'),
  w: oneOf('now today tomorrow yesterday midnight noon'),
  k: oneOf('first last'),
};

/** Text in one of some spellings, in which a letter in braces is one of the parts above. */
const spelt = (...spellings) =>
  fc.constantFrom(...spellings).chain((spelling) => {
    const parts = spelling.split(/\{(\w)\}/).map((part, index) => (index % 2 ? PARTS[part] : fc.constant(part)));
    return fc.tuple(...parts).map((texts) => texts.join(''));
  });

// prettier-ignore
const day = spelt(
  '{Y}-{m}-{d}', '{Y}-{n}-{j}', '{Y}/{m}/{d}', '{Y}/{n}/{j}', '{m}/{d}/{Y}', '{n}/{j}/{y}', '{n}/{j}', '{d}-{m}-{Y}', '{j}.{n}.{Y}',
  '{d}.{m}.{y}', '{y}-{m}-{d}', '{Y}{m}{d}', '{Y}-{m}', '{F} {j}, {Y}', '{F} {j}{S} {Y}', '{j} {F} {Y}', '{d}-{F}-{Y}', '{j}{S} {F}',
  '{F} {Y}', '{F} {j}', '{l}, {d} {F} {Y}', '{l} {F} {d} {Y}', '{Y}-W{d}', '{Y}-W{d}-3', '{Y}.{m}.{d}', '{d}/{m}/{Y}', '{Y}', '{F}',
);
const time = spelt(
  '{H}:{i}',
  '{g}:{i}',
  '{H}:{i}:{i}',
  '{H}:{i}:{i}.123456',
  '{g}{a}',
  '{g}:{i} {a}',
  '{g}:{i}:{i} {a}',
);
// prettier-ignore
const relative = spelt(
  '{w}', '{c} {U}', '{j} {U} ago', '{w} +{j} {U}', '{l}', 'next {l}', 'last {l}', 'this {l}', '{l} next week', '{l} this week',
  '{k} day of next month', '{k} day of this month', '{k} day of {F} {Y}', '{o} {l} of {F} {Y}', '{o} {l} of next month',
  '+{j} {U} -{j} {U}', '@{Y}{Y}',
);
const concatenated = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const space = fc.constant(' ');

/** Dates as people and programs write them, some of them off the calendar. */
export const dateText = fc.oneof(
  day,
  time,
  relative,
  concatenated(day, space, time),
  concatenated(spelt('{Y}-{m}-{d}T'), time, spelt('', '{e}', ' {e}')),
  concatenated(day, space, time, space, PARTS.e),
  concatenated(spelt('{Y}-{m}-{d} '), spelt('+{j} {U}', '-{j} {U}')),
  concatenated(spelt('tomorrow ', 'today ', 'next {l} '), time),
);

/** The same pieces in any order, which is mostly no date. */
export const dateSoup = joined(fc.oneof(...Object.values(PARTS), fc.constantFrom(...'  -/.:,T+@x')), 6);
