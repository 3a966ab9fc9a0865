import { fork } from 'node:child_process';
import { parsers } from './contenders/parse.mjs';
import { validators } from './contenders/validate.mjs';
import { median, printTable } from './report.mjs';
import { workloads } from './workloads.mjs';

// What V8 makes of the same code differs from one process to the next, so each contender has several.
const PROCESSES = Number(process.env.PROCESSES ?? 5);
const ROUNDS = Number(process.env.ROUNDS ?? 12);
const WARM_UPS = 6;
const MILLISECONDS = 15;

const REFERENCES = ['async-validator', '@rc-component/async-validator'];
const PARSERS = ['Zod', 'Valibot'];
const CHECKERS = ['Ajv', 'fastest-validator', 'ArkType', 'TypeBox', 'Sury isInput', 'Sury parse', 'Zod z.compile'];

/** Ours, and the peers of which the fastest counts. */
const COMPARISONS = [
  ['validate', REFERENCES],
  ['validate, strings', REFERENCES],
  ['validate', ['VineJS']],
  ['safeParse', PARSERS],
  ['safeParse, strings', PARSERS],
  ['compiled safeParse', ['Zod z.compile']],
  ['compiled safeParse, strings', ['Zod z.compile']],
  ['compiled safeParse', ['Sury parse']],
  ['compiled isValid', CHECKERS],
  ['compiled isValid, strings', CHECKERS.filter((name) => name !== 'Zod z.compile')],
];

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const died = () => reject(new Error('A contender stopped'));
    child.once('exit', died).once('message', (answer) => {
      child.off('exit', died);
      resolve(answer);
    });
  });
}

/** One process for each contender. Their rounds are interleaved, so that a slow spell of the machine falls on all alike. */
async function measureOnce(names, chosen) {
  const children = {};
  for (const name of names) {
    children[name] = fork(new URL('worker.mjs', import.meta.url), [name]);
    await answerOf(children[name]);
  }
  const samples = Object.fromEntries(names.map((name) => [name, {}]));
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    for (const workload of chosen) {
      for (const name of names.filter((it) => workloads[workload].only?.test(it) ?? true)) {
        children[name].send([workload, MILLISECONDS]);
        const nanoseconds = await answerOf(children[name]);
        if (round >= 0) (samples[name][workload] ??= []).push(nanoseconds);
      }
    }
  }
  for (const child of Object.values(children)) {
    child.send([]);
    await answerOf(child);
    child.disconnect();
  }
  return samples;
}

const matching = (names, pattern) => names.filter((name) => new RegExp(pattern).test(name));

/** The arguments narrow the run to the contenders, and to the workloads, whose names match. */
export async function speed(contenders = '', loads = '') {
  const names = matching(Object.keys({ ...validators, ...parsers }), contenders);
  const chosen = matching(Object.keys(workloads), loads);
  const runs = [];
  while (runs.length < PROCESSES) runs.push(await measureOnce(names, chosen));

  const typical = (name, workload) => median(runs.map((run) => median(run[name]?.[workload] ?? [])));
  printTable(
    'Nanoseconds per input',
    ['', ...chosen],
    names.map((name) => [name, ...chosen.map((workload) => Math.round(typical(name, workload)) || '')]),
  );

  const rows = COMPARISONS.flatMap(([ours, peers]) =>
    chosen.flatMap((workload) => {
      const [peer] = peers
        .filter((it) => typical(it, workload))
        .sort((a, b) => typical(a, workload) - typical(b, workload));
      if (!peer || !typical(ours, workload)) return [];
      // Round by round, since the machine's speed drifts more between rounds than within one.
      const ratios = runs.map((run) =>
        median(run[ours][workload].map((time, round) => run[peer][workload][round] / time)),
      );
      const figures = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((it) => `${it.toFixed(2)}x`);
      return [[ours, peer, workload, ...figures]];
    }),
  );
  printTable('Speed against the fastest peer', ['ours', 'against', 'workload', 'ratio', 'least', 'most'], rows);

  const plain = rows.filter(([ours]) => ours.startsWith('safeParse')).map((row) => Math.log(parseFloat(row[3])));
  const mean = Math.exp(plain.reduce((sum, it) => sum + it, 0) / plain.length);
  if (plain.length) console.log(`safeParse with no generated code, geometric mean: ${mean.toFixed(2)}x`);
}
