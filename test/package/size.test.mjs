import { beforeAll, describe, expect, inject, test } from 'vitest';
import { bundle, gzipped } from '../../bench/size.mjs';
import { createFolder, installProject } from './support/project.mjs';

let project;
beforeAll(async () => {
  project = await installProject(createFolder(), { dependencies: { rulewright: `file:${inject('tarball')}` } });
});

// Neither entry meets its goal (see docs/performance.md). Until it does, `reached` keeps it from growing.
describe.each([
  { entry: 'rulewright', goal: 16_000, reached: 27_300 },
  { entry: 'rulewright/lite', goal: 5400, reached: 8350 },
])('$entry, bundled, minified and gzipped', ({ entry, goal, reached }) => {
  test.fails(`is within its goal of ${goal} bytes`, () =>
    expect(gzipped(bundle(project, entry))).toBeLessThanOrEqual(goal),
  );

  test(`is within ${reached} bytes`, () => expect(gzipped(bundle(project, entry))).toBeLessThanOrEqual(reached));

  test('generates no code', () => expect(bundle(project, entry)).not.toMatch(/\beval\b|Function\(/));
});

test.each([
  ['rulewright/lite', 'required_if', ['rulewright', 'Schema']],
  ['rulewright', 'anyOf takes', ['rulewright', 'anyOf']],
  ['rulewright', 'Function(', ['rulewright/compile', 'compile']],
])('Schema from %s leaves out the code that holds %j', (entry, text, holder) => {
  expect(bundle(project, ...holder)).toContain(text);
  expect(bundle(project, entry)).not.toContain(text);
});
