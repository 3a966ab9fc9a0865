// Packs rulewright-lite: `rulewright/lite` as a package's main entry, since `overrides` cannot name a subpath.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout, deepImports } from './entries.mjs';
import { writePackage } from './write-package.mjs';

const { scripts, devDependencies, peerDependencies, peerDependenciesMeta, ...shared } = JSON.parse(
  readFileSync(join(checkout, 'package.json'), 'utf8'),
);
const manifest = {
  ...shared,
  name: 'rulewright-lite',
  description: "A drop-in replacement for async-validator: rulewright's descriptor API alone",
};
const readme = `# ${manifest.name}

${manifest.description}. It is \`rulewright/lite\` as a package of its own, so that \`overrides\` can name it.
See docs/migrating.md in rulewright.
`;

const folder = mkdtempSync(join(tmpdir(), 'rulewright-lite-'));
try {
  await writePackage([{ name: 'index', source: 'lite' }, ...deepImports('lite')], join(folder, 'dist'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));
  writeFileSync(join(folder, 'README.md'), readme);
  copyFileSync(join(checkout, 'LICENSE'), join(folder, 'LICENSE'));
  const tarball = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
  copyFileSync(join(folder, tarball), join(checkout, tarball));
  console.log(tarball);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
