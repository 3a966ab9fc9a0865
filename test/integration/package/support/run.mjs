import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { checkout } from '../../../../scripts/entries.mjs';

export { checkout };

/** One of the checkout's command-line tools. */
export const tool = (name) => join(checkout, 'node_modules/.bin', name);

// What npm and Vitest set for this process would point a child back at the checkout.
const inherited = /^(npm_(package|lifecycle|config_local_prefix|config_loglevel)|VITEST|NODE_PATH$|NODE_ENV$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

/** Resolves to the command's standard output, or rejects with all that it printed. */
export const run = (cwd, command, ...args) => runWith({ cwd }, command, ...args);

/** The same, under options of `execFile`, such as `timeout`. */
export function runWith(options, command, ...args) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { env: { ...env, NO_COLOR: '1' }, maxBuffer: Infinity, ...options }, (error, stdout) => {
      if (error) reject(new Error(`${error.killed ? 'Out of time. ' : ''}${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}
