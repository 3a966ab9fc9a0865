import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageIn, projects } from './projects.mjs';

const importFile = (...path) => import(pathToFileURL(join(...path)));

/** A build's entry points by name: `index`, `lite`, `http` and so on. */
async function load(project) {
  const entries = await importFile(project, 'entries.mjs');
  // Copies of the package share one registry, through which the release's validators would run in the other build.
  delete globalThis[Symbol.for('rulewright')];
  return entries;
}

export const released = await load(projects.released);
export const current = await load(projects.current);

export const { ruleNames: releasedRuleNames } = await importFile(packageIn(projects.released), 'rule/named/catalog.js');
