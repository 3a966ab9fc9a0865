import { beforeAll, describe, expect, inject, test } from 'vitest';
import { bundle, gzipped } from '../../../bench/size.mjs';
import { createFolder, installProject } from './support/project.mjs';

let project;
beforeAll(async () => {
  project = await installProject(createFolder(), {
    dependencies: { rulewright: `file:${inject('tarball')}`, 'rulewright-lite': `file:${inject('liteTarball')}` },
  });
});

// The main entry is over its budget, and docs/performance.md says what it holds. `excess` keeps it from growing unseen.
describe.each([
  { entry: 'rulewright', budget: 33_000, excess: 21_900 },
  { entry: 'rulewright/lite', budget: 8800 },
  { entry: 'rulewright-lite', budget: 8800 },
])('$entry, bundled, minified and gzipped', ({ entry, budget, excess = 0 }) => {
  test(`is at most ${excess} bytes over ${budget}`, () => {
    expect(gzipped(bundle(project, entry))).toBeLessThanOrEqual(budget + excess);
  });

  test('generates no code', () => expect(bundle(project, entry)).not.toMatch(/\beval\b|Function\(/));
});

test('only a development build has the warnings', () => {
  expect(bundle(project, 'rulewright', 'default', 'development')).toContain('which has no rule');
  expect(bundle(project, 'rulewright')).not.toContain('which has no rule');
});

test.each([
  ['rulewright/lite', 'required_if', ['rulewright', 'Schema']],
  ['rulewright', 'anyOf takes', ['rulewright', 'anyOf']],
  ['rulewright', 'Function(', ['rulewright/compile', 'compile']],
])('Schema from %s leaves out the code that holds %j', (entry, text, holder) => {
  expect(bundle(project, ...holder)).toContain(text);
  expect(bundle(project, entry)).not.toContain(text);
});
