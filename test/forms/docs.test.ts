// @vitest-environment jsdom
// The forms with which docs/forms.md starts, compiled and mounted as they stand.
import { fireEvent } from '@testing-library/dom';
import { mount } from '@vue/test-utils';
import Antd from 'ant-design-vue';
import naive from 'naive-ui';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import * as vue from 'vue';
import { compileScript, parse } from 'vue/compiler-sfc';
import * as adapter from '../../src/vue.js';
import { blocksOf } from '../support/examples.mjs';
import { pause } from './harness.js';

const blocks = blocksOf('forms', readFileSync('docs/forms.md', 'utf8')).filter(({ language }) => language === 'vue');

function componentOf(source) {
  const { content } = compileScript(parse(source).descriptor, { id: 'form', inlineTemplate: true });
  const exports = {};
  const modules = { vue, 'rulewright/vue': adapter };
  const code = ts.transpile(content, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  new Function('exports', 'require', code)(exports, (name) => modules[name]);
  return exports.default;
}

test.each([
  ['element', createRequire(import.meta.url)('element-plus').default],
  ['naive', naive],
  ['antd', Antd],
])('the form for %s works', async (library, plugin) => {
  const { code } = blocks.find((block) => block.code.includes(`library: '${library}'`));
  const page = mount(componentOf(code), { global: { plugins: [plugin] } });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const shows = (text) => expect.poll(() => page.text().includes(text), { timeout: 20_000 });
  const type = async (index, value) => {
    fireEvent.input(page.findAll('input')[index].element, { target: { value } });
    await pause();
  };

  await page.find('button').trigger('click');
  await shows('Password is required').toBe(true);
  await type(1, 'long enough');
  await shows('Repeat must match Password').toBe(true);
  await type(0, 'long enough');
  await shows('must match').toBe(false);
  await page.find('button').trigger('click');
  await expect.poll(() => log.mock.calls).toEqual([[{ password: 'long enough', repeat: 'long enough' }]]);
  log.mockRestore();
});
