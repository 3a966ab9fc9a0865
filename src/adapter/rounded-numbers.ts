import { compare, isNumeric } from '../rule/decimal.js';

/** A number holds any fifteen digits, so JSON with no longer run of them and no exponent needs no closer look. */
const MAY_ROUND = /[\d.]{16}|\de/i;

/** The numbers that `JSON.parse` gives for valid JSON and that differ from what is written there. */
export function roundedNumbers(json: string): Set<number> {
  const rounded = new Set<number>();
  if (!MAY_ROUND.test(json)) return rounded;
  for (const [token] of json.replace(/\\./g, '').matchAll(/"[^"]*"|-?\d[-+.\de]*/gi)) {
    const isExact = token[0] === '"' || !MAY_ROUND.test(token) || (isNumeric(token) && !compare(token, +token));
    if (!isExact) rounded.add(+token);
  }
  return rounded;
}
