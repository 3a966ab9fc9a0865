import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parsers } from './contenders/parse.mjs';
import { validators } from './contenders/validate.mjs';
import { median, printTable } from './report.mjs';

const PROCESSES = 7;
const worker = fileURLToPath(new URL('start-worker.mjs', import.meta.url));

/** What it costs to import each library, and to make a schema with it. `contenders` narrows the run. */
export function start(contenders = '') {
  const names = Object.keys({ ...validators, ...parsers }).filter((name) => new RegExp(contenders).test(name));
  const measure = (name) => JSON.parse(execFileSync(process.execPath, [worker, name]));
  const runs = Array.from({ length: PROCESSES }, () => names.map(measure));
  const rows = names.map((name, index) => {
    const typical = (figure) => median(runs.map((run) => run[index][figure]));
    return [name, typical('importing').toFixed(1), typical('first').toFixed(1), Math.round(typical('later') * 1000)];
  });
  printTable('Starting up', ['', 'import, ms', 'first schema, ms', 'each later schema, µs'], rows);
}
