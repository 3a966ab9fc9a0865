// Installs app/ with a packed product in place of the validators, and runs its tests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { installProject } from '../support/project.mjs';
import { swapRecipe } from '../support/recipes.mjs';
import { run } from '../support/run.mjs';

const clients = ['element-plus', 'naive-ui', 'ant-design-vue', '@rc-component/form'];
const tools = ['vue', '@vue/test-utils', 'react', 'react-dom', '@testing-library/react', 'jsdom', 'vitest'];

/** The app, with the package `name` under the form libraries by the README's recipe, and the main one for its own use. */
function installApp(name) {
  const { dependencies, overrides } = swapRecipe(name);
  const swapped = dependencies['async-validator'];
  return installProject(new URL('app', import.meta.url), {
    locked: [...clients, ...tools, 'multipasta'],
    // antdv-next is large and no other test needs it, so it is pinned by date, and not in the lock file.
    before: '2026-06-10',
    dependencies: {
      ...dependencies,
      '@v-c/async-validator': swapped,
      rulewright: `file:${inject('tarball')}`,
      'antdv-next': '1.3.3',
    },
    overrides: { ...overrides, '@v-c/async-validator': '$@v-c/async-validator' },
  });
}

const runTests = (folder, ...files) => run(folder, 'npm', 'exec', '--no', 'vitest', 'run', ...files);

let app;
beforeAll(async () => {
  app = await installApp('rulewright');
});

test('real forms validate with rulewright', async () => {
  expect(await runTests(app, 'drop-in', 'rule-strings')).toMatch(/Test Files +2 passed/);
});

test('real forms validate with rulewright-lite, through overrides alone', async () => {
  expect(await runTests(await installApp('rulewright-lite'), 'drop-in', 'lite.test')).toMatch(/Test Files +2 passed/);
});

describe.each([
  ['bundler', { module: 'preserve', moduleResolution: 'bundler' }],
  ['nodenext', { module: 'nodenext' }],
])("Element Plus's and Naive UI's declarations, under %s", (_, resolution) => {
  /** The errors in our declarations and in every file that imports them. The clients' other files are their affair. */
  function typeErrors(edit = (text) => text) {
    const { options } = ts.convertCompilerOptionsFromJson({ strict: true, types: [], ...resolution }, app);
    const isOurs = (file) => /node_modules\/(async-validator|rulewright)\/dist\//.test(file);
    const host = ts.createCompilerHost(options);
    host.readFile = (file) => (isOurs(file) ? edit(readFileSync(file, 'utf8')) : ts.sys.readFile(file));
    const program = ts.createProgram([join(app, 'rules.ts')], options, host);
    return program
      .getSourceFiles()
      .filter(({ fileName, text }) => isOurs(fileName) || /from ['"]async-validator['"]/.test(text))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  }

  test('compile against ours', () => {
    expect(typeErrors()).toEqual([]);
  });

  test('do not compile if ours lose a type that they use', () => {
    const errors = typeErrors((text) => text.replace(/\bRuleItem\b/g, 'Renamed')).join('\n');
    expect(errors).toMatch(/node_modules\/element-plus\/.*RuleItem/);
    expect(errors).toMatch(/node_modules\/naive-ui\/.*RuleItem/);
  });
});
