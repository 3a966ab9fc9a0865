// One contender in a new process. Some libraries plan a schema at its first call, so that call is part of making one.
import { parsers } from './contenders/parse.mjs';
import { validators } from './contenders/validate.mjs';
import { median } from './report.mjs';
import { rowsOf, workloads } from './workloads.mjs';

const SCHEMAS = 200;
const name = process.argv[2];
const { spec } = workloads.form;
const [row] = rowsOf(spec);

const started = performance.now();
const prepare = await (validators[name] ?? parsers[name])();
const importing = performance.now() - started;

const times = [];
while (times.length < SCHEMAS) {
  const start = performance.now();
  if (!(await prepare({ spec })(row))) throw new Error(`${name} gave a wrong verdict`);
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ importing, first: times[0], later: median(times) }));
