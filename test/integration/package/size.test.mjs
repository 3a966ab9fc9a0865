import { readFileSync } from 'node:fs';
import { beforeAll, expect, inject, test } from 'vitest';
import { bundle, gzipped } from '../../../bench/size.mjs';
import { createFolder, installProject } from './support/project.mjs';

let project;
beforeAll(async () => {
  project = await installProject(createFolder(), {
    dependencies: { rulewright: `file:${inject('tarball')}`, 'rulewright-lite': `file:${inject('liteTarball')}` },
  });
});

const sizeOf = (entry, name) => gzipped(bundle(project, entry, name));

test.each(['rulewright/lite', 'rulewright-lite'])('%s is within 8,800 gzipped bytes', (entry) => {
  expect(sizeOf(entry)).toBeLessThanOrEqual(8800);
});

// These budgets are not met: docs/performance.md says what the bytes hold. When one is, its test fails, and loses `.fails`.
test.fails('Schema is within 35,000 gzipped bytes', () => expect(sizeOf('rulewright')).toBeLessThanOrEqual(35_000));

test.fails('useFormRules is within 42,000 gzipped bytes', () =>
  expect(sizeOf('rulewright/vue', 'useFormRules')).toBeLessThanOrEqual(42_000),
);

test.each([
  ['rulewright', 'rulewright', 'default'],
  ['useFormRules', 'rulewright/vue', 'useFormRules'],
])('%s is no larger than the docs say', (row, entry, name) => {
  const docs = readFileSync(new URL('../../../docs/performance.md', import.meta.url), 'utf8');
  const [, stated] = new RegExp(`^\\| \`${row}\`[^|]* \\| [\\d,]+ \\| ([\\d,]+) \\|$`, 'm').exec(docs);
  expect(sizeOf(entry, name)).toBeLessThanOrEqual(+stated.replace(',', ''));
});

test.each(['rulewright', 'rulewright/lite', 'rulewright-lite'])('%s generates no code', (entry) => {
  expect(bundle(project, entry)).not.toMatch(/\beval\b|Function\(/);
});

test('only a development build has the warnings', () => {
  expect(bundle(project, 'rulewright', 'default', 'development')).toContain('which has no rule');
  expect(bundle(project, 'rulewright')).not.toContain('which has no rule');
});

test.each([
  ['rulewright/lite', 'required_if', ['rulewright', 'Schema']],
  ['rulewright', 'anyOf takes', ['rulewright', 'anyOf']],
  ['rulewright', 'kind:"anyOf"', ['rulewright', 'anyOf']],
  ['rulewright', 'kind:"variant"', ['rulewright', 'variant']],
  ['rulewright', 'kind:"when"', ['rulewright', 'when']],
  ['rulewright', 'kind:"not"', ['rulewright', 'not']],
  ['rulewright', 'kind:"key"', ['rulewright', 'record']],
  ['rulewright', 'one_of"', ['rulewright/json-schema', 'fromJSONSchema']],
  ['rulewright', 'kind:"laravel"', ['rulewright/laravel', 'fromLaravel']],
  ['rulewright', 'isWorthKeeping', ['rulewright/forms', 'toElementRules']],
  ['rulewright', 'InvalidBoundary', ['rulewright/http', 'parseRequest']],
  ['rulewright', 'Function(', ['rulewright/compile', 'compile']],
])('Schema from %s leaves out the code that holds %j', (entry, text, holder) => {
  expect(bundle(project, ...holder)).toContain(text);
  expect(bundle(project, entry)).not.toContain(text);
});
