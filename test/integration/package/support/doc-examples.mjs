import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { compilerOptions, withAssertions } from '../../../support/examples.mjs';
import { createFolder, installProject, lockable } from './project.mjs';
import { run } from './run.mjs';

/** A project that has a file for each example, the packed product, and whatever else the examples import. */
export function installExamples(examples) {
  const fixture = createFolder();
  for (const { name, language, code } of examples)
    writeFileSync(join(fixture, `${name}.${language}`), `${code}\nexport {};`);
  writeFileSync(join(fixture, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  const imported = examples.flatMap(({ code }) =>
    [...code.matchAll(/from '((?:@[^/']+\/)?[^/']+)/g)].map(([, name]) => name),
  );
  // React Hook Form's resolver takes its types from an optional peer, and `phone` needs ours.
  const wanted = ['node', 'react', '@standard-schema/spec', 'libphonenumber-js', ...imported].flatMap((name) => [
    name,
    `@types/${name}`,
  ]);
  const locked = Object.keys(lockable).filter((name) => wanted.includes(name));
  return installProject(fixture, { locked, dependencies: { rulewright: `file:${inject('tarball')}` } });
}

/** Rejects if the example throws, if a value is not what its `// =>` says, or its output not what `// prints` says. */
export async function runExample(project, { name, code }) {
  writeFileSync(join(project, `${name}.mjs`), withAssertions(code));
  const output = await run(project, 'node', `${name}.mjs`);
  const printed = [...code.matchAll(/\/\/ prints (.*\n)/g)].map(([, line]) => line).join('');
  if (printed) expect(output).toBe(printed);
  return output;
}
