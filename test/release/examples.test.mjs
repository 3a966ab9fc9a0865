// The examples that were released still compile and run, and those of the corrections show a real change.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkout, run, tool } from '../package/support/run.mjs';
import { blocksOf, compilerOptions, isTypeScript, withAssertions } from '../support/examples.mjs';
import { corrections } from './corrections.mjs';
import { projects, releasedTree, writeFolder } from './support/projects.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');
const runIn = (project, { code }) =>
  run(writeFolder(project, { 'example.mjs': withAssertions(code) }), 'node', 'example.mjs');

describe('the released examples', () => {
  const pages = ['README.md', ...readdirSync(join(releasedTree, 'docs')).map((file) => `docs/${file}`)];
  const examples = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => blocksOf(page, read(releasedTree, page)))
    .filter(isTypeScript);

  test('compile', async () => {
    const folder = writeFolder(projects.current, {
      ...Object.fromEntries(examples.map(({ name, language, code }) => [`${name}.${language}`, `${code}\nexport {};`])),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    const compiled = await run(folder, tool('tsc'), '--listFiles');
    expect(examples.length).toBeGreaterThan(20);
    for (const { name } of examples) expect(compiled).toContain(`/${name}.ts`);
  });

  test.each(examples.filter(({ runs }) => runs))('run: $name', async (example) => {
    await expect(runIn(projects.current, example)).resolves.toBeTypeOf('string');
  });
});

describe('docs/upgrading.md', () => {
  const sections = read(checkout, 'docs/upgrading.md')
    .split(/^### /m)
    .slice(1)
    .map((text) => ({ heading: text.slice(0, text.indexOf('\n')), text }));

  test('lists the corrections that this test allows, and no others', () => {
    expect(sections.map(({ heading }) => heading)).toEqual(corrections.map(({ heading }) => heading));
  });

  test.each(sections)('$heading: says what to do, and has an example that the release fails', async ({ text }) => {
    const examples = blocksOf('', text).filter(isTypeScript);
    expect(text).toContain('**What to do:**');
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      await runIn(projects.current, example);
      await expect(runIn(projects.released, example)).rejects.toThrow();
    }
  });
});
