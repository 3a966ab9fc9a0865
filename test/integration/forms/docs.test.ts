// @vitest-environment jsdom
// The forms with which docs/forms.md and docs/laravel.md start, compiled and mounted as they stand and as they were released.
import { fireEvent } from '@testing-library/dom';
import { mount } from '@vue/test-utils';
import Antd from 'ant-design-vue';
import naive from 'naive-ui';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import * as vue from 'vue';
import { compileScript, parse } from 'vue/compiler-sfc';
import * as laravel from '../../../src/laravel.js';
import * as adapter from '../../../src/vue.js';
import { blocksOf } from '../../support/examples.mjs';
import { namedBreaks, releasedBlocks } from '../release.mjs';
import { pause } from './harness.js';

const currentBlocks = ['docs/forms.md', 'docs/laravel.md'].flatMap((page) =>
  blocksOf(page, readFileSync(`../../${page}`, 'utf8')),
);
const element = createRequire(import.meta.url)('element-plus').default;

function componentOf(source) {
  const { content } = compileScript(parse(source).descriptor, { id: 'form', inlineTemplate: true });
  const exports = {};
  const modules = { vue, 'rulewright/vue': adapter, 'rulewright/laravel': laravel };
  const code = ts.transpile(content, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
  new Function('exports', 'require', code)(exports, (name) => modules[name]);
  return exports.default;
}

function mounted(component, plugin) {
  const page = mount(component, { global: { plugins: [plugin] } });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const shows = (text) => expect.poll(() => page.text().includes(text), { timeout: 20_000 });
  const type = async (index, value) => {
    fireEvent.input(page.findAll('input')[index].element, { target: { value } });
    await pause();
  };
  return { page, log, shows, type };
}

describe.each([
  ['today', currentBlocks, []],
  ['as released', releasedBlocks, namedBreaks],
])('%s', (_, blocks, breaks) => {
  /** The first form of a page that holds `text`. Its test is skipped if the changelog says that it breaks. */
  function formIn(page, text, { skip }) {
    const { name, code } = blocks.find(
      (block) => block.language === 'vue' && block.name.startsWith(`docs-${page}-`) && block.code.includes(text),
    );
    skip(breaks.includes(name));
    return code;
  }

  test.runIf(blocks === releasedBlocks).for([
    ['element', element],
    ['naive', naive],
    ['antd', Antd],
  ])('the form for %s works', async ([library, plugin], context) => {
    const code = formIn('forms', `library: '${library}'`, context);
    const { page, log, shows, type } = mounted(componentOf(code), plugin);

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

  test("the form for Laravel's rules works", async (context) => {
    const code = formIn('laravel', 'fromLaravel', context);
    const published = {
      rules: { email: ['required', 'email', 'unique:users,NULL,NULL,id'], first_name: 'required|string|max:50' },
      messages: [],
      attributes: [],
      lang: { required: 'Bitte :attribute angeben.' },
    };
    vi.stubGlobal('fetch', async () => Response.json(published));
    const form = componentOf(code);
    const { page, log, shows, type } = mounted(
      () =>
        vue.h(
          'div',
          vue.h(vue.Suspense, () => vue.h(form)),
        ),
      element,
    );

    await shows('Save').toBe(true);
    await page.find('button').trigger('click');
    await shows('Bitte first name angeben.').toBe(true);
    await type(0, ' ada@localhost ');
    await type(1, 'Ada');
    await page.find('button').trigger('click');
    await expect.poll(() => log.mock.calls).toEqual([[{ email: 'ada@localhost', first_name: 'Ada' }]]);
    log.mockRestore();
    vi.unstubAllGlobals();
  });
});

test('the dialog with which the guide starts adds a record, and edits another', async () => {
  const { code } = currentBlocks.find(({ language }) => language === 'vue');
  const { page, log, shows, type } = mounted(componentOf(code), element);
  const save = () => page.find('.el-button').trigger('click');
  const saved = () => expect.poll(() => page.emitted('save')?.flat(), { timeout: 20_000 });

  page.vm.open();
  await shows('Password').toBe(true);
  await save();
  await shows('Enter a name').toBe(true);
  await type(0, 'Acme');
  await type(3, 'long enough');
  await save();
  const added = { name: 'Acme', company: false, tax: '', password: 'long enough' };
  await saved().toEqual([added]);

  page.vm.open({ id: 7, name: 'Bakery', company: false, tax: '12', region: undefined });
  await save();
  await saved().toEqual([added, { id: 7, name: 'Bakery', company: false, region: null }]);
  log.mockRestore();
});
