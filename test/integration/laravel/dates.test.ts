import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { instantAt } from '../../../src/adapter/laravel/php/moment.js';
import { isOnCalendar, readMoment } from '../../../src/adapter/laravel/php/strtotime.js';
import { fromLaravel } from '../../../src/laravel.js';
import { findZone } from '../../../src/rule/time/zone.js';
import { seeded } from '../../support/seeded.js';
import { dateSoup, dateText, oneOf } from '../../laravel/arbitraries.js';
import { askPhp, shortest } from './oracle.js';

afterEach(() => void vi.useRealTimers());

const now = fc.integer({ min: 1_700_000_000, max: 1_800_000_000 });

function compared(date, timeZone, pick) {
  const questions = fc.sample(fc.record({ date, now, timeZone }), seeded(20_000));
  const answers = askPhp(questions);
  const differing = questions.flatMap((question, index) => {
    vi.setSystemTime(question.now * 1000);
    const moment = readMoment(question.date);
    const time = !!moment && Math.floor(instantAt(moment, findZone(question.timeZone)) / 1000);
    const [ours, php] = [{ time, isDate: !!moment && isOnCalendar(moment) }, answers[index]].map(pick);
    return `${ours}` === `${php}` ? [] : { ...question, ours, php };
  });
  return {
    differing,
    count: questions.length,
    read: answers.filter(({ time }) => time !== false).length / questions.length,
  };
}

test('the spellings that people use give the time that strtotime gives', () => {
  const { differing, read } = compared(dateText, oneOf('UTC UTC Asia/Tokyo'), ({ time, isDate }) => [time, isDate]);
  expect(shortest(differing)).toEqual([]);
  expect(read).toBeGreaterThan(0.7);
});

test('any jumble of their parts is a date only if it is one to PHP', () => {
  const { differing, read, count } = compared(dateSoup, oneOf('UTC'), ({ isDate }) => isDate);
  expect(shortest(differing.filter(({ ours }) => ours))).toEqual([]);
  // PHP finds a date in a few more, such as `weekdays8816may1971`.
  expect(differing.length / count).toBeLessThan(0.001);
  expect(read).toBeGreaterThan(0.1);
});

test("text that only Carbon reads gets Laravel's verdict in a comparison", () => {
  const texts =
    '0|00|0.0|just now|after tomorrow|before yesterday|May 5, 2999 at 10:00|next 3pm|next 15h|junk at 10:00';
  const questions = ['before:today', 'after:yesterday', 'date_format:Y-m-d|before:today'].flatMap((v) =>
    texts.split('|').map((text) => ({ rules: { v }, data: { v: text }, middleware: true })),
  );
  const answers = askPhp(questions);
  expect(
    questions.filter(({ rules, data }, at) => fromLaravel(rules).isValid(data) !== !!answers[at].validated),
  ).toEqual([]);
});
