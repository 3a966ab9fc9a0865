import Schema from 'rulewright';
import { compile } from 'rulewright/compile';
import { footprint } from './footprint.mjs';

const [kind, count] = process.argv.slice(2);
const rules = { 'rows.*.sku': 'required|string', 'rows.*.gift': 'required|boolean', 'rows.*.note': 'string|max:20' };
const crossField = {
  ...rules,
  'rows.*.sku': 'required|string|distinct',
  'rows.*.note': 'required_if:rows.*.gift,true|string',
};
const valid = kind !== 'invalid';

const schema = kind.endsWith('isValid') ? new Schema(rules) : new Schema(crossField, { maxErrors: Infinity });
const compiled = kind.startsWith('compiled') ? compile(schema) : schema;
const check = (input) => (kind.endsWith('isValid') ? compiled.isValid(input) : compiled.safeParse(input).success);

const row = (index) =>
  valid ? { sku: `s${index}`, gift: index % 2 > 0, note: 'hi' } : { sku: `s${index >> 1}`, gift: true };
const inputOf = (length) => JSON.parse(JSON.stringify({ rows: Array.from({ length }, (_, index) => row(index)) }));

for (let round = 0; round < 20; round++) check(inputOf(1000));
const input = inputOf(+count);
const { result, ...cost } = await footprint(() => check(input));
if (result !== valid) throw new Error('Wrong verdict');
console.log(JSON.stringify(cost));
