// Builds dist/. With --if-stale, only if a source has changed since the last build.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, deepImports, entries } from './entries.mjs';

const changedAt = (path) => statSync(join(checkout, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => readdirSync(join(checkout, folder), { recursive: true }).map((file) => join(folder, file));

function isStale() {
  // A build writes this file last.
  const builtAt = changedAt('dist/package.json');
  return [...within('src'), ...within('scripts'), 'tsconfig.json'].some((path) => changedAt(path) >= builtAt);
}

if (!process.argv.includes('--if-stale') || isStale()) {
  // Loading the compilers takes longer than running the example.
  const { writePackage } = await import('./write-package.mjs');
  await writePackage([...entries, ...deepImports('index')], join(checkout, 'dist'));
}
