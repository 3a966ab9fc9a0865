import { describe, expect, test } from 'vitest';
import { MARKUP, texts, useSite } from './pages.mjs';

const { open } = useSite();

describe('the playground', () => {
  async function edit(page, schema, data) {
    await page.fill('#rules', JSON.stringify(schema));
    await page.fill('#data', JSON.stringify(data));
  }

  test('shows errors, parsed data and JSON Schema as one types', async () => {
    const page = await open('index.html');
    await edit(page, { rules: { age: 'required|integer|min:18' }, coerce: true }, { age: '2' });
    await texts(page, '.issues .rule').toEqual(['min']);
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('1');
    await texts(page, '#verdict').toEqual(['Valid']);
    expect(JSON.parse(await page.textContent('#result'))).toEqual({ age: 21 });
    expect(JSON.parse(await page.textContent('#json-schema')).properties.age).toMatchObject({ minimum: 18 });
  });

  test('shows a mistake in the rules, and one in the data', async () => {
    const page = await open('index.html');
    await edit(page, { rules: { a: 'requird' } }, {});
    await texts(page, '.mistake').toEqual([expect.stringMatching(/^SchemaError.*Did you mean "required"/)]);
    await edit(page, { rules: { a: 'required' } }, {});
    await page.fill('#data', '{');
    await texts(page, '#verdict').toEqual(['Check the data']);
  });

  test('switches language', async () => {
    const page = await open('index.html');
    await edit(page, { rules: { a: 'required' } }, {});
    await texts(page, '.message').toEqual(['a is required']);
    await page.selectOption('#language', 'ja');
    await texts(page, '.message').toEqual(['aは必須です']);
  });

  test('has presets that the keyboard reaches', async () => {
    const page = await open('index.html');
    await page.focus('#language');
    for (const verdict of ['4 errors', 'Valid', '4 errors', '3 errors']) {
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      await texts(page, '#verdict').toEqual([verdict]);
      expect(JSON.parse(await page.textContent('#json-schema')).type).toBe('object');
    }
  });

  test('shows markup in a label or a value as text', async () => {
    const page = await open('index.html');
    await edit(page, { rules: { a: 'required' }, labels: { a: MARKUP } }, {});
    await texts(page, '.message').toEqual([`${MARKUP} is required`]);
    expect(await page.locator('main :is(img, b)').count()).toBe(0);
    await page.fill('#data', JSON.stringify({ a: MARKUP }));
    expect(JSON.parse(await page.textContent('#result'))).toEqual({ a: MARKUP });
    expect(await page.locator('main :is(img, b)').count()).toBe(0);
  });
});
