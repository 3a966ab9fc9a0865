import fc from 'fast-check';
import { expect, test } from 'vitest';
import { english } from '../../../src/adapter/laravel/english.js';
import { fromLaravel } from '../../../src/laravel.js';
import { seeded } from '../../support/seeded.js';
import { asPhp, laravelCase } from '../../laravel/cases.js';
import { askPhp, shortest } from './oracle.js';

const letters = (name) => name.replace(/_/g, '').toLowerCase();

const squeezed = (text) => text.replace(/ +/g, ' ').trim();

function ours({ rules, data, middleware }) {
  const result = fromLaravel(rules, { middleware }).safeParse(data);
  if (result.success) return { validated: result.data };
  const failed = {};
  for (const { field, code } of result.errors) failed[field] = [...new Set([...(failed[field] ?? []), letters(code)])];
  return { failed };
}

function theirs({ validated, failed }) {
  if (validated) return { validated };
  return {
    failed: Object.fromEntries(
      Object.entries(failed).map(([field, rules]) => [field, [...new Set(rules.map(letters))]]),
    ),
  };
}

/** Where Laravel has changed since 8.83. */
function hasChanged({ rules, data }) {
  const text = JSON.stringify(rules);
  const isProhibitedAndEmpty = /"prohibited"/.test(text) && !fromLaravel({ own: 'required' }).isValid(data);
  const hasOneLetterHost = /url/i.test(text) && /[/@].(?:[#/:?]|$)/u.test(data.own);
  const isNullParent = /nullable\|array/.test(rules.rows) && (data.rows === null || `${data.rows}`.trim() === '');
  // An excluded field was taken out of the request at once, so that later rules did not see it.
  const excluded = Object.keys(rules).filter((name) => name.startsWith('rows') && `${rules[name]}`.includes('exclude'));
  const isReadLater = (name) =>
    /distinct/.test(text) ||
    (/^rows(?:\.\*)?$/.test(name) && /\.z|rows\.0/.test(text)) ||
    Object.keys(rules).some((above) => above.includes('*') && name.replace('0', '*').startsWith(`${above}.`));
  return isProhibitedAndEmpty || hasOneLetterHost || isNullParent || excluded.some(isReadLater);
}

/** Laravel passes a space before a sign in an address, as in `a .b@x.io`. The docs list it as a difference. */
const isKnownToDiffer = ({ data }) => /^[^@]* \W[^@]*@/.test(data.own);

test("random rules give Laravel's verdict, failed rules and validated data", () => {
  const cases = fc.sample(laravelCase, seeded(30_000)).filter((it) => !hasChanged(it) && !isKnownToDiffer(it));
  const answers = askPhp(cases);
  const differing = cases.flatMap((it, index) => {
    // Laravel 8 throws for some values, such as a list under `starts_with`.
    if (answers[index].error) return [];
    const [got, php] = [ours(it), theirs(answers[index])];
    return JSON.stringify(asPhp(got)) === JSON.stringify(asPhp(php)) ? [] : { ...it, got, php };
  });
  expect(shortest(differing)).toEqual([]);
  const share = (key) => answers.filter((answer) => answer[key]).length / cases.length;
  expect(share('error')).toBeLessThan(0.02);
  expect(Math.min(share('validated'), share('failed'))).toBeGreaterThan(0.3);
});

test("a language file gives Laravel's words", () => {
  const lang = {
    ...english(),
    u_r_l: english().url,
    required: ':Attribute, :ATTRIBUTE and :attribute',
    custom: { 'rows.*.k': { string: 'Custom for :attribute' }, own: { uuid: 'Not :input' } },
    attributes: { other: 'the other one', 'rows.*.m': 'em' },
    values: { flag: { 1: 'one', abc: 'letters' } },
  };
  const options = {
    lang,
    messages: { 'own.integer': 'Whole :attribute', 'rows.*.filled': 'Fill :attribute', ip: 'No IP' },
    attributes: { flag: 'Flag' },
  };
  const cases = fc.sample(laravelCase, seeded(10_000)).filter((it) => !hasChanged(it) && !isKnownToDiffer(it));
  const answers = askPhp(cases.map((it) => ({ ...it, ...options })));
  let count = 0;
  const differing = cases.flatMap(({ rules, data, middleware }, index) => {
    const { errors = [] } = fromLaravel(rules, { ...options, middleware }).safeParse(data);
    return errors.flatMap(({ field, code, message }) => {
      // Laravel shows a number with the spaces that it was written with.
      const php = answers[index].messages?.[field]?.map(squeezed);
      count += php ? 1 : 0;
      return !php || php.includes(squeezed(message)) ? [] : { code, message, php, rules, data };
    });
  });
  expect(shortest(differing)).toEqual([]);
  expect(count).toBeGreaterThan(cases.length / 2);
});
