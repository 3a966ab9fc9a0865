import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recipe, runLine } from './recipes.mjs';
import { checkout } from './run.mjs';

/** Packs both packages once, as the README says to, and moves them to a scratch folder that every test shares. */
export default async function pack({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rulewright-')));
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  provide('scratch', scratch);
  for (const [key, name] of Object.entries({ tarball: 'rulewright', liteTarball: 'rulewright-lite' })) {
    const file = `${name}-${version}.tgz`;
    const lines = recipe('README.md', 'npm pack').split('\n');
    const [command] = lines.find((line) => line.endsWith(` ${file}`)).split('#');
    await runLine(checkout, command);
    cpSync(join(checkout, file), join(scratch, file));
    rmSync(join(checkout, file));
    provide(key, join(scratch, file));
  }
  return () => rm(scratch, { recursive: true, force: true });
}
