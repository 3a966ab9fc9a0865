// npm run bench [-- speed [contenders] [workloads] | start | formats | scale | requests | tables | types | size]
import { cpus } from 'node:os';
import { formats } from './formats.mjs';
import { requests } from './requests.mjs';
import { scale } from './scale.mjs';
import { size } from './size.mjs';
import { speed } from './speed.mjs';
import { start } from './start.mjs';
import { tables } from './table.mjs';
import { types } from './types.mjs';

const parts = { speed, start, formats, scale, requests, tables, types, size };
const [chosen, ...args] = process.argv.slice(2);
if (chosen && !Object.hasOwn(parts, chosen)) throw new Error(`Choose one of ${Object.keys(parts).join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of chosen ? [parts[chosen]] : Object.values(parts)) await part(...args);
