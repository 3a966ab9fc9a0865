// @vitest-environment jsdom
import { cleanup, fireEvent, render } from '@testing-library/react';
import { enableAutoUnmount, mount } from '@vue/test-utils';
import { Upload as AUpload } from 'ant-design-vue';
import { Upload } from 'antd';
import { NUpload } from 'naive-ui';
import { createRequire } from 'node:module';
import { createElement as e } from 'react';
import { afterEach, describe, expect, test } from 'vitest';
import { h, reactive } from 'vue';
import { v } from '../../../src/builder.js';
import { parseForm } from '../../../src/forms.js';
import Schema from '../../../src/index.js';

const { ElUpload } = createRequire(import.meta.url)('element-plus');

enableAutoUnmount(afterEach);
afterEach(cleanup);

const png = () => new File(['x'], 'a.png', { type: 'image/png' });
const exe = () => new File(['x'], 'a.exe', { type: 'application/x-msdownload' });
const stored = () => ({ uid: 1, id: '1', name: 'old.png', url: 'https://example.com/old.png' });

const inVue = (Component, props) => (model) =>
  mount({
    render: () =>
      h(Component, { ...props, fileList: model.files, 'onUpdate:fileList': (it) => (model.files = it) }, () => 'Add'),
  }).element;

const uploads = {
  'Element Plus': inVue(ElUpload, { autoUpload: false }),
  'Naive UI': inVue(NUpload, { defaultUpload: false }),
  'Ant Design Vue': inVue(AUpload, { beforeUpload: () => false }),
  'Ant Design': (model) => {
    const onChange = (event) => Object.assign(model, { files: event.fileList, event });
    return render(e(Upload, { defaultFileList: model.files, beforeUpload: () => false, onChange }, 'Add')).container;
  },
};

const outcome = async (rules, model) => {
  const { data, errors } = await parseForm(rules, model);
  return data ?? errors.map(({ field, code }) => `${field}:${code}`);
};

describe.each(Object.entries(uploads))('an upload of %s', (name, open) => {
  async function choose(file, files = []) {
    const model = reactive({ files });
    const count = files.length;
    fireEvent.change(open(model).querySelector('input[type=file]'), { target: { files: [file] } });
    await expect.poll(() => model.files.length, { timeout: 20_000 }).toBe(count + 1);
    return model;
  }

  test('gives its File, in a list or alone', async () => {
    const file = png();
    const model = await choose(file);
    expect((await outcome({ files: 'required|array', 'files.*': 'mimetypes:image/*|max:1' }, model)).files[0]).toBe(
      file,
    );
    expect((await outcome({ files: 'required|file' }, model)).files).toBe(file);
    if (name === 'Ant Design') expect((await outcome({ 'event.*': 'file' }, model)).event[0]).toBe(file);
    expect(new Schema({ 'files.*': 'file' }).isValid(model)).toBe(false);
  });

  test('is checked as that File', async () => {
    const rules = { 'files.*': 'file:or_existing|mimetypes:image/*' };
    expect(await outcome(rules, await choose(exe()))).toEqual(['files.0:mimetypes']);
  });

  test('has an entry from the server, which passes only under or_existing', async () => {
    const file = png();
    const model = await choose(file, [stored()]);
    const { files } = await outcome({ 'files.*': 'file:or_existing|mimetypes:image/*|max:1' }, model);
    expect([files[0] === model.files[0], files[1] === file]).toEqual([true, true]);
    expect(await outcome({ 'files.*': 'file' }, model)).toEqual(['files.0:file']);
    expect(await outcome({ files: 'file:or_existing' }, model)).toEqual(['files:file']);
  });
});

test.each([[{}], [{ url: '' }], [{ url: 'blob:abc' }], [{ url: '/a.png', raw: {} }], ['/a.png'], [[undefined, 1]]])(
  '%j is no existing file',
  async (file) => {
    expect(await outcome({ file: v.file('or_existing') }, { file })).toEqual(['file:file']);
  },
);

test('a file input that was left alone is absent', async () => {
  const form = Object.assign(document.createElement('form'), { innerHTML: '<input type="file" name="photos">' });
  const unused = new FormData(form).get('photos');
  for (const photos of [form.firstChild.files, unused, [unused]]) {
    for (const rules of ['file|max:1', 'array|min:1', 'nullable']) {
      expect(await outcome({ photos: rules }, { photos })).toEqual({});
      expect(await outcome({ photos: `required|${rules}` }, { photos })).toEqual(['photos:required']);
    }
    expect(await outcome({ 'photos.*': 'file' }, { photos })).toEqual({});
  }
  expect(await outcome({ 'photos.*': 'file' }, new FormData(form))).toEqual({});
});

test('a FileList is a list', async () => {
  const { files: photos } = Object.assign(document.createElement('input'), { type: 'file' });
  // jsdom has no DataTransfer, so its list is filled from behind.
  const behind = (it) => it[Object.getOwnPropertySymbols(it).find(({ description }) => description === 'impl')];
  const files = [png(), exe()];
  behind(photos).push(...files.map(behind));
  expect(await outcome({ photos: 'array|size:2' }, { photos })).toEqual({ photos: files });
  expect(await outcome({ 'photos.*': 'extensions:png' }, { photos })).toEqual(['photos.1:extensions']);
});
