import { fork } from 'node:child_process';
import { parsers } from './contenders/parse.mjs';
import { validators } from './contenders/validate.mjs';
import { median, printTable } from './report.mjs';
import { workloads } from './workloads.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 40);
const WARM_UPS = 8;
const MILLISECONDS = 15;

const REFERENCES = ['async-validator', '@rc-component/async-validator'];
const COMPILERS = ['Ajv', 'fastest-validator'];
const [FORM, ERRORS, ORDER] = ['form, valid', 'form, three errors', 'order, valid'];

/** Ours, the peers whose faster one counts, and the least ratio that we aim for in each workload. */
const GOALS = [
  ['validate', REFERENCES, { 'key press, valid': 3, 'key press, invalid': 4 }],
  ['validate', REFERENCES, { 'key press with a table, valid': 3, 'key press with a table, invalid': 3 }],
  ['validate', REFERENCES, { [FORM]: 10, [ERRORS]: 6, [ORDER]: 25 }],
  ['safeParse', ['Zod', 'Valibot'], { [FORM]: 1.2, [ERRORS]: 1, [ORDER]: 1.2 }],
  ['safeParse, strings', ['Zod', 'Valibot'], { checkout: 0.8, catalogue: 0.8 }],
  ['compiled safeParse, strings', ['Zod z.compile'], { checkout: undefined, catalogue: undefined }],
  ['compiled safeParse', ['Zod z.compile'], { [FORM]: 1, [ERRORS]: 1, [ORDER]: 1 }],
  ['compiled isValid', COMPILERS, { [FORM]: 1.5, [ORDER]: 3 }],
  ['compiled isValid', ['ArkType'], { [FORM]: undefined, [ORDER]: undefined }],
  ...['validate', 'safeParse', 'compiled safeParse', 'compiled isValid'].map((name) => [
    `${name}, strings`,
    [name],
    { [FORM]: 0.9, [ERRORS]: 0.9, [ORDER]: 0.9 },
  ]),
];

const answerOf = (child) =>
  new Promise((resolve, reject) => {
    const died = () => reject(new Error('A contender stopped'));
    child.once('exit', died).once('message', (answer) => (child.off('exit', died), resolve(answer)));
  });

/** `only` narrows the run to the contenders whose names match. */
export async function speed(only = '') {
  const names = Object.keys({ ...validators, ...parsers }).filter((name) => new RegExp(only).test(name));
  const children = {};
  for (const name of names) await answerOf((children[name] = fork(new URL('worker.mjs', import.meta.url), [name])));

  // Rounds are interleaved, so that a slow spell of the machine falls on all alike.
  const samples = {};
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    for (const [workload, { fresh, only }] of Object.entries(workloads)) {
      for (const name of names.filter((it) => (it in validators ? !only : !fresh && (only?.test(it) ?? true)))) {
        children[name].send([workload, MILLISECONDS]);
        const nanoseconds = await answerOf(children[name]);
        if (round >= 0) ((samples[name] ??= {})[workload] ??= []).push(nanoseconds);
      }
    }
  }
  for (const child of Object.values(children)) {
    child.send([]);
    await answerOf(child);
    child.disconnect();
  }

  const typical = (name, workload) => median(samples[name]?.[workload] ?? []);
  printTable(
    'Nanoseconds per input (median of the rounds)',
    ['', ...Object.keys(workloads)],
    names.map((name) => [name, ...Object.keys(workloads).map((workload) => Math.round(typical(name, workload)) || '')]),
  );
  const ratios = GOALS.flatMap(([ours, peers, goals]) =>
    Object.entries(goals).flatMap(([workload, goal]) => {
      const [peer] = peers.filter((it) => samples[it]).sort((a, b) => typical(a, workload) - typical(b, workload));
      if (!peer || !samples[ours]) return [];
      // Round by round, since the machine's speed drifts more between rounds than within one.
      const ratio = median(samples[ours][workload].map((time, round) => samples[peer][workload][round] / time));
      const verdict = goal === undefined ? '' : `${goal}x${ratio < goal ? ', missed' : ''}`;
      return [[ours, peer, workload, `${ratio.toFixed(2)}x`, verdict]];
    }),
  );
  printTable('Speed against the faster peer', ['ours', 'against', 'workload', 'ratio', 'goal'], ratios);
}
