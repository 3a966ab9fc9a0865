import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { blocksOf } from '../support/examples.mjs';

/** The last release. Update both when another is made. */
const RELEASE = { version: '0.1.0', commit: '382cb33' };

const checkout = '../..';
const git = (...args) => execFileSync('git', args, { cwd: checkout, encoding: 'utf8' });

/** The fenced blocks of the README and docs/, as they were released. */
export const releasedBlocks = git('ls-tree', '--name-only', RELEASE.commit, 'README.md', 'docs/')
  .split('\n')
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) => blocksOf(page, git('show', `${RELEASE.commit}:${page}`)));

const [sinceRelease] = readFileSync(`${checkout}/CHANGELOG.md`, 'utf8').split(`\n## ${RELEASE.version}\n`);

/** The names of the blocks that no longer work. The changelog's line for a break ends in `<!-- breaks name name -->`. */
export const namedBreaks = [...sinceRelease.matchAll(/<!-- breaks (.+?) -->/g)].flatMap(([, names]) =>
  names.split(' '),
);
