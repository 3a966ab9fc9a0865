// Packs rulewright-lite, once Rollup has built it into dist-lite/dist.
import { execSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';

const { scripts, dependencies, devDependencies, peerDependencies, peerDependenciesMeta, ...shared } = JSON.parse(
  readFileSync('package.json', 'utf8'),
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

writeFileSync('dist-lite/package.json', JSON.stringify(manifest, undefined, 2));
writeFileSync('dist-lite/README.md', readme);
copyFileSync('LICENSE', 'dist-lite/LICENSE');
execSync('npm pack --silent ./dist-lite', { stdio: 'inherit' });
