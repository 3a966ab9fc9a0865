// A program that follows the docs of the last release keeps working, unless the changelog names the break.
import { beforeAll, expect, test } from 'vitest';
import { isTypeScript } from '../../support/examples.mjs';
import { namedBreaks, releasedBlocks } from '../release.mjs';
import { installExamples, runExample } from './support/doc-examples.mjs';
import { run, tool } from './support/run.mjs';

const examples = releasedBlocks.filter(isTypeScript);

let project;
let typeErrors;
beforeAll(async () => {
  project = await installExamples(examples);
  const report = await run(project, tool('tsc')).catch(({ message }) => message);
  typeErrors = report.split('\n').filter((line) => line.includes('error TS'));
  // A compiler that has died reports no error either.
  if (report && typeErrors.length === 0) throw new Error(report);
});

const isIn = ({ name, language }, typeError) => typeError.startsWith(`${name}.${language}(`);

test.each(examples)('$name compiles and runs, unless the changelog says that it breaks', async (example) => {
  const problems = typeErrors.filter((error) => isIn(example, error));
  if (example.runs) await runExample(project, example).catch(({ message }) => problems.push(message));

  if (namedBreaks.includes(example.name)) expect(problems, 'the changelog names a break that is none').not.toEqual([]);
  else expect(problems, example.code).toEqual([]);
});

test('there are examples, and no type error outside them', () => {
  expect(examples.length).toBeGreaterThan(50);
  expect(typeErrors.filter((error) => !examples.some((example) => isIn(example, error)))).toEqual([]);
});

test('each break that the changelog names is that of a released example', () => {
  expect(namedBreaks.filter((name) => !releasedBlocks.some((block) => block.name === name))).toEqual([]);
});
