import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf } from '../../../support/examples.mjs';
import { checkout, runWith } from './run.mjs';

/** The first block of a page that holds `text`, so that a recipe is tested as it is written. */
export function recipe(page, text) {
  const block = blocksOf(page, readFileSync(join(checkout, page), 'utf8')).find(({ code }) => code.includes(text));
  if (!block) throw new Error(`${page} has no block with ${text}`);
  return block.code;
}

/** The README's additions to an application's package.json. For the lite package, it says to change the file's name. */
export function swapRecipe(name = 'rulewright') {
  return JSON.parse(recipe('README.md', '"overrides"').replaceAll('file:rulewright-', `file:${name}-`));
}

export const runLine = (cwd, line) => runWith({ cwd, shell: true }, line);
