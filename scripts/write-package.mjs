import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { writeCommonJs, writeLegacyModule, writeModules } from './bundle.mjs';
import { checkout } from './entries.mjs';
import { writeFacades } from './facades.mjs';

/** In a process of its own, since it takes as long as all the bundles. */
function writeDeclarations(entries, dist) {
  const script = join(checkout, 'scripts/declarations.mjs');
  return promisify(execFile)(process.execPath, [
    script,
    join(dist, 'cjs'),
    ...new Set(entries.map(({ source }) => source)),
  ]);
}

/** Builds `entries` into the folder `dist`. The one named `index` is the main entry. */
export async function writePackage(entries, dist) {
  rmSync(dist, { recursive: true, force: true });
  const main = entries.find(({ name }) => name === 'index');
  const [exported] = await Promise.all([
    writeCommonJs(entries, dist),
    writeModules(entries, dist),
    writeLegacyModule(main, dist),
    writeDeclarations(entries, dist),
  ]);
  writeFacades(entries, exported, dist);
}
