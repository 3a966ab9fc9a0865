import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { run } from './run.mjs';

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

const integration = fileURLToPath(new URL('../..', import.meta.url));

/** The packages that a project can have at a locked version. */
export const { devDependencies: lockable } = readJson(integration, 'package.json');

/** A new, empty folder outside the checkout. */
export const createFolder = () => mkdtempSync(join(inject('scratch'), 'project-'));

/** Copies both packed packages into a folder, where the docs' `file:` recipes look for them. */
export function copyTarballs(folder) {
  for (const tarball of [inject('tarball'), inject('liteTarball')]) cpSync(tarball, join(folder, basename(tarball)));
  return folder;
}

export function writeManifest(folder, manifest) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }));
}

/**
 * Copies a fixture out of the checkout and installs its dependencies. Those named in `locked` come, with all that
 * they need, at the versions in this package's lock file. The others come as they were on the date `before`.
 */
export async function installProject(fixture, { locked = [], dependencies, overrides, before }) {
  const folder = copyTarballs(createFolder());
  cpSync(fixture, folder, { recursive: true });
  if (locked.length > 0) cpSync(join(integration, 'package-lock.json'), join(folder, 'package-lock.json'));
  writeManifest(folder, {
    dependencies: { ...Object.fromEntries(locked.map((name) => [name, lockable[name]])), ...dependencies },
    overrides,
  });
  // Apart from the install, which the date would keep from fetching the locked packages that are newer.
  if (before) await run(folder, 'npm', 'install', '--package-lock-only', '--no-audit', '--before', before);
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit');
  return folder;
}
