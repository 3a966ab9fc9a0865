// Every ```ts block of the README and docs/ is type-checked against the packed product, and run unless its fence says
// `no-run`. In one that runs, `expression; // => value` is an assertion, and so is `// prints text`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { blocksOf, isTypeScript } from '../../support/examples.mjs';
import { installExamples, runExample } from './support/doc-examples.mjs';
import { checkout, run, tool } from './support/run.mjs';

const pages = ['README.md', 'CHANGELOG.md', ...readdirSync(join(checkout, 'docs')).map((file) => `docs/${file}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(join(checkout, page), 'utf8') }));

const blocks = pages.flatMap(({ page, text }) => blocksOf(page, text));
const examples = blocks.filter(isTypeScript);

let project;
beforeAll(async () => {
  project = await installExamples(examples);
});

test('the examples type-check', async () => {
  expect(examples.length).toBeGreaterThan(pages.length);
  expect(await run(project, tool('tsc'))).toBe('');
});

test.each(examples.filter(({ runs }) => runs))('$name runs', async (example) => {
  await expect(runExample(project, example)).resolves.toBeTypeOf('string');
});

// ../forms/docs.test.ts mounts those in Vue, and ../laravel/docs.test.ts runs the one in PHP.
test('no example is in a language that goes unchecked', () => {
  expect(
    blocks.filter(({ language }) => !/^(tsx?|vue|php|sh|json|text)$/.test(language)).map(({ name }) => name),
  ).toEqual([]);
});

test.each(pages)('the links of $page lead somewhere', ({ page, text }) => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replace(/ /g, '-');
  const leadsSomewhere = (link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(checkout, dirname(page), file) : join(checkout, page);
    if (!existsSync(target) || !anchor) return existsSync(target);
    return [...readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor);
  };
  const links = [...text.replace(/^```[^]*?^```|`[^`\n]*`/gm, '').matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});
