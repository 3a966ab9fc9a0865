import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createFolder, installProject } from './support/project.mjs';
import { checkout, run } from './support/run.mjs';

/** A repository of the working tree, so that what is not yet committed is tested too. */
async function snapshot() {
  const folder = createFolder();
  const files = await run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...author, 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return folder;
}

test('installed from a git URL, it builds itself and works through import and require', async () => {
  const project = await installProject(new URL('consumer', import.meta.url), {
    dependencies: { rulewright: `git+${pathToFileURL(await snapshot())}` },
  });
  expect(await run(project, 'node', 'app.mjs')).toBe('v is required\n');
  expect(await run(project, 'node', 'app.cjs')).toBe('v is required\n');
});
