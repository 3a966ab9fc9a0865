import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../../package/support/run.mjs';

/** The commit that was released. */
export const RELEASE = 'cd7c42d';

// Inside the checkout's node_modules, where the other packages that examples import are found.
const cache = join(checkout, 'node_modules/.cache/release-test');

/** Two projects that differ only in which build `rulewright` is. */
export const projects = { released: join(cache, RELEASE), current: join(cache, 'current') };

export const packageIn = (project) => join(project, 'node_modules/rulewright');

/** The files of the release, as git has them. */
export const releasedTree = join(projects.released, 'tree');

/** Writes files into a new folder of a project, and gives the folder. */
export function writeFolder(project, files) {
  mkdirSync(join(project, 'scratch'), { recursive: true });
  const folder = mkdtempSync(join(project, 'scratch/folder-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
