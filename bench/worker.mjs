// One contender in a process of its own. It is sent a workload's name, and answers with nanoseconds per row.
import assert from 'node:assert/strict';
import { kept, parsers } from './contenders/parse.mjs';
import { validators } from './contenders/validate.mjs';
import { breaches, others, rowsOf, sample, workloads } from './workloads.mjs';

const name = process.argv[2];
const isAsync = name in validators;
const prepare = await (validators[name] ?? parsers[name])();

function countValid(check, rows, passes) {
  let count = 0;
  for (let pass = 0; pass < passes; pass++)
    for (let index = 0; index < rows.length; index++) if (check(rows[index])) count++;
  return count;
}

async function countResolved(check, rows, passes) {
  let count = 0;
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < rows.length; index++) {
      try {
        await check(rows[index]);
        count++;
      } catch (error) {
        if (!(error.errors ?? error.messages)?.length || error.name === 'SchemaError') throw error;
      }
    }
  }
  return count;
}

async function countAwaited(check, rows, passes) {
  let count = 0;
  for (let pass = 0; pass < passes; pass++)
    for (let index = 0; index < rows.length; index++) if (await check(rows[index])) count++;
  return count;
}

async function time(spec, check, rows, valid, passes) {
  const start = process.hrtime.bigint();
  const count = await (isAsync ? countResolved : spec.isAsync ? countAwaited : countValid)(check, rows, passes);
  const nanoseconds = Number(process.hrtime.bigint() - start);
  if (count !== (valid ? rows.length * passes : 0)) throw new Error(`${name} gave a wrong verdict`);
  return nanoseconds / (rows.length * passes);
}

const checks = new Map();

/** Gives a function that times a workload for about so many milliseconds. */
async function timer({ spec, change, valid, ...rest }) {
  // The valid and the invalid rows of a workload go through one schema, as they would in an application.
  const check = (!rest.fresh && checks.get(spec)) || prepare({ spec, ...rest });
  checks.set(spec, check);
  if (spec.expected && !name.includes('isValid')) {
    check(sample(spec, 1));
    assert.deepEqual(kept.result.data ?? kept.result.output, spec.expected(sample(spec, 1)));
  }
  const rows = rowsOf(spec, change);
  let latest = await time(spec, check, rows, valid, 1);
  return async (milliseconds) =>
    (latest = await time(spec, check, rows, valid, Math.ceil((milliseconds * 1e6) / latest / rows.length)));
}

for (const spec of others) await (await timer({ spec, valid: true }))(20);

const timers = {};
process.on('message', async ([workload, milliseconds]) => {
  if (!workload) {
    // Last, so that objects of so many shapes do not slow the code that is timed.
    for (const [spec, check] of checks) await time(spec, check, JSON.parse(JSON.stringify(breaches(spec))), false, 1);
    return process.send('done');
  }
  timers[workload] ??= await timer(workloads[workload]);
  process.send(await timers[workload](milliseconds));
});
process.send('ready');
