import * as library from 'rulewright';
import { v } from 'rulewright/builder';
import { fromLaravel } from 'rulewright/laravel';
import { footprint } from './footprint.mjs';
import { hostile } from './hostile.mjs';

const [name, count] = process.argv.slice(2);
const prepare = (size) => hostile[name]({ ...library, v, fromLaravel }, size);

const small = prepare(1000);
for (let round = 0; round < 20; round++) await small.schema.safeParseAsync(small.input);

const { schema, input, valid = false } = prepare(+count);
const { result, ...cost } = await footprint(() => schema.safeParseAsync(input));
if (result.success !== valid) throw new Error('Wrong verdict');
console.log(JSON.stringify(cost));
