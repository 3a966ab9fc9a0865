import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkout, run, tool } from '../../package/support/run.mjs';
import { packageIn, projects, RELEASE, releasedTree } from './projects.mjs';

const writeJson = (folder, value) => writeFileSync(join(folder, 'package.json'), JSON.stringify(value));

/** Adds entries.mjs, which gives each released entry point under its name. */
function finish(project, entries) {
  const lines = entries.map(
    ({ name }) => `export * as '${name}' from 'rulewright${name === 'index' ? '' : `/${name}`}';`,
  );
  writeJson(project, { type: 'module' });
  writeFileSync(join(project, 'entries.mjs'), lines.join('\n'));
}

async function checkOutRelease() {
  const archive = join(projects.released, 'tree.tar');
  mkdirSync(releasedTree, { recursive: true });
  await run(checkout, 'git', 'archive', '--output', archive, RELEASE).catch((cause) => {
    throw new Error(`This test needs commit ${RELEASE}. In a shallow clone, run git fetch --unshallow`, { cause });
  });
  await run(releasedTree, 'tar', '-xf', archive);
}

/** With the compiler alone, so that neither the release's build tools nor today's are needed. */
async function compileRelease(entries) {
  const outDir = packageIn(projects.released);
  const emit = ['--noEmit', 'false', '--noCheck', '--declaration', '--rootDir', 'src', '--outDir', outDir];
  await run(releasedTree, tool('tsc'), ...emit);
  const exports = entries.map(({ name, source }) => [name === 'index' ? '.' : `./${name}`, `./${source}.js`]);
  writeJson(outDir, { name: 'rulewright', type: 'module', exports: Object.fromEntries(exports) });
}

/** Builds the release from git history, once, and the working tree. */
export default async function build() {
  const isBuilt = existsSync(join(projects.released, 'entries.mjs'));
  if (!isBuilt) await checkOutRelease();
  const { entries } = await import(pathToFileURL(join(releasedTree, 'scripts/entries.mjs')));
  if (!isBuilt) await compileRelease(entries);
  rmSync(join(projects.released, 'scratch'), { recursive: true, force: true });
  finish(projects.released, entries);

  await run(checkout, 'npm', 'run', 'build');
  rmSync(projects.current, { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(join(checkout, path), join(packageIn(projects.current), path), { recursive: true });
  }
  finish(projects.current, entries);
}
