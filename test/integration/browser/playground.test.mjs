import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromHash, toHash } from '../../../examples/playground/link.js';
import { parseData } from '../../../examples/playground/parse.js';
import { MARKUP, texts, useSite } from './pages.mjs';

const { open } = useSite();

async function write(page, rules, data) {
  await page.fill('#rules', rules);
  await page.fill('#data', data);
}

const edit = (page, schema, data) => write(page, JSON.stringify(schema), JSON.stringify(data));

async function openWith(rules, data = '{}', options = {}) {
  const page = await open('index.html', options);
  await write(page, rules, data);
  return page;
}

const stateOf = async (page) => ({
  rules: await page.inputValue('#rules'),
  data: await page.inputValue('#data'),
  language: await page.inputValue('#language'),
});

describe('the playground', () => {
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

  test("reads Laravel's rules, in the result and in the form", async () => {
    const page = await open('index.html');
    await page.click('#presets button:text("Laravel")');
    await texts(page, '.issues .message').toEqual([
      'VAT number looks wrong.',
      'due on must be after 1 March 2024',
      'quantity 2 must be between 1 and 9',
    ]);
    await texts(page, '.findings .rule').toEqual(['left_to_server']);
    await page.getByLabel('VAT number').fill('DE123');
    await texts(page, '.issues .rule').toEqual(['after', 'between']);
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
    for (const verdict of ['4 errors', 'Valid', '4 errors', '3 errors', '3 errors', 'Valid']) {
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

describe('the editors', () => {
  test('take literals, and colour them', async () => {
    const rules =
      "const a = new Schema({\n  zip: { pattern: /^\\d+$/, min: 2 }, // digits\n}, { labels: { 'zip': `ZIP` } });";
    const page = await openWith(rules, "{ zip: '12', /* stripped */ more: undefined, }");
    expect(JSON.parse(await page.textContent('#result'))).toEqual({ zip: '12' });
    await texts(page, '.rules pre').toEqual([`${rules}\n`]);
    await texts(page, '.rules .keyword').toEqual(['const', 'new']);
    await texts(page, '.rules .key').toEqual(['zip', 'pattern', 'min', 'labels', "'zip'"]);
    await texts(page, '.rules .regex').toEqual(['/^\\d+$/']);
    await texts(page, '.rules .literal').toEqual(['2']);
    await texts(page, '.rules .comment').toEqual(['// digits']);
    await texts(page, '.rules .string').toEqual(['`ZIP`']);
    await page.fill('#data', "{ zip: 'ab' }");
    await texts(page, '.issues .message').toEqual([expect.stringMatching(/^ZIP/)]);
  });

  test('say where there is code', async () => {
    const page = await openWith("{\n  a: when('b', {}),\n}");
    await texts(page, '#verdict').toEqual(['Check the rules']);
    await texts(page, '.mistake p').toEqual([expect.stringMatching(/^Line 2, column 6: The call when/)]);
  });

  test('tell a field named "rules" from rules with options', async () => {
    const page = await open('index.html');
    for (const [rules, fields] of [
      ["{ rules: { a: 'required' }, coerce: true }", ['a']],
      ["{ rules: { type: 'required', message: 'required' } }", ['type', 'message']],
      ["{ rules: 'required' }", ['rules']],
      ["{ rules: { type: 'string', required: true } }", ['rules']],
      ["{ rules: { rule: 'required', description: 'House rules' } }", ['rules']],
      ["{ rules: { a: 'required' }, name: 'required' }", ['rules.a', 'name']],
      ["{ rules: { a: 'required' }, labels: 'required' }", ['rules.a', 'labels']],
      ["new Schema({ rules: { a: 'required' } })", ['rules.a']],
    ]) {
      await write(page, rules, '{}');
      await texts(page, '.issues .field').toEqual(fields);
    }
  });
});

describe("the user's own text", () => {
  const own = { rules: "{ mine: 'required' }", data: "{ mine: 'x' } // a note", language: 'en' };
  const undo = (page) => page.getByRole('button', { name: 'Undo' });
  const choose = (page, name) => page.click(`#presets button:text("${name}")`);

  test('comes back by Undo, however many presets were tried', async () => {
    const page = await openWith(own.rules, own.data);
    for (const name of ['Booking', 'Laravel']) await choose(page, name);
    await texts(page, '[aria-pressed=true]').toEqual(['Laravel']);
    await undo(page).press('Enter');
    await expect.poll(() => stateOf(page)).toEqual(own);
    expect(await undo(page).count()).toBe(0);
  });

  test("comes back by the browser's Back, also after an edit of the preset and a reload", async () => {
    const page = await openWith(own.rules, own.data);
    await choose(page, 'Booking');
    await page.fill('#data', '{ guests: 2 }');
    await choose(page, 'Laravel');
    await page.reload();
    await page.goBack();
    await expect.poll(() => page.inputValue('#data')).toBe('{ guests: 2 }');
    await page.goBack();
    await expect.poll(() => stateOf(page)).toEqual(own);
  });

  test('comes back after the form has dropped its comments', async () => {
    const page = await openWith(own.rules, own.data);
    await page.locator('[data-field=mine]').pressSequentially('yz');
    expect(await page.inputValue('#data')).not.toContain('a note');
    await undo(page).click();
    await expect.poll(() => stateOf(page)).toEqual(own);
  });

  test('is not claimed for a preset that nobody has edited', async () => {
    const page = await open('index.html');
    const entries = await page.evaluate(() => history.length);
    for (const name of ['Booking', 'Laravel']) await choose(page, name);
    expect(await page.isVisible('#notice')).toBe(false);
    expect(await page.evaluate(() => history.length)).toBe(entries);
  });
});

test("the README's examples can be pasted whole into both editors", async () => {
  const readme = readFileSync(new URL('../../../README.md', import.meta.url), 'utf8');
  const page = await open('index.html');
  const shown = [];
  for (const [, example] of readme.matchAll(/^```ts.*\n([^]*?)^```/gm)) {
    await write(page, example, example);
    shown.push(await page.locator('#skipped, .issues .message, .mistake p, #result pre').allTextContents());
  }
  const read = expect.stringMatching(/^Read from line \d+\. The other code is not run/);
  expect(shown).toEqual([
    [read, 'name must be at least 2 characters'],
    [read, 'age cannot be less than 18'],
    [expect.stringMatching(/lacks the types and rules that your code defines/), 'Unknown rule type zip'],
    [read, expect.stringContaining('"role": "guest"')],
    [read, 'password is required', 'repeat is required', 'items.0.sku is required'],
  ]);
});

describe('a link', () => {
  const shared = { rules: "{ 名前: 'required' } // 😀 100% #&", data: "{ é: 'ß' }", language: 'ja' };

  test('follows the edits without adding to the history, and restores them', async () => {
    const page = await open('index.html');
    const entries = await page.evaluate(() => history.length);
    await write(page, shared.rules, shared.data);
    await page.selectOption('#language', 'ja');
    await expect.poll(() => fromHash(new URL(page.url()).hash)).toEqual(shared);
    expect(await page.evaluate(() => history.length)).toBe(entries);

    const other = await open(page.url());
    expect(await stateOf(other)).toEqual(shared);
    await texts(other, '.message').toEqual(['名前は必須です']);
  });

  test('is followed in a page that is open', async () => {
    const page = await open('index.html');
    await page.evaluate((hash) => (location.hash = hash), toHash(shared));
    await texts(page, '.message').toEqual(['名前は必須です']);
    await page.evaluate(() => (location.hash = 'broken'));
    await texts(page, '#notice-text:visible').toEqual([expect.stringMatching(/^This link is damaged.*unchanged/)]);
    expect(await stateOf(page)).toEqual(shared);
    await page.goBack();
    await texts(page, '#notice-text:visible').toEqual([]);
  });

  test.each([
    ['no Base64', '#%E0%'],
    ['cut short', toHash(shared).slice(0, -9)],
    ['of another shape', toHash({ rules: 1 })],
    ['no UTF-8', `#${btoa('{"rules":"\xff","data":"","language":"en"}')}`],
  ])('says that it is damaged if it is %s', async (_name, hash) => {
    const page = await open(`index.html${hash}`);
    await texts(page, '#notice-text:visible').toEqual([
      expect.stringMatching(/^This link is damaged.*only an example/),
    ]);
    expect(new URL(page.url()).hash).toBe(hash);
    await texts(page, '[aria-pressed=true]').toEqual(['Order']);
    await texts(page, '#verdict').toEqual(['4 errors']);
  });

  test('may name a language that the page lacks', async () => {
    const page = await open(`index.html${toHash({ ...shared, language: 'constructor' })}`);
    expect(await stateOf(page)).toEqual({ ...shared, language: 'en' });
  });

  test('is copied by the button', async () => {
    const page = await openWith(shared.rules, shared.data, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('button', { name: 'Copy link' }).press('Enter');
    await texts(page, '#copied').toEqual(['Copied']);
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(fromHash(new URL(link).hash)).toEqual({ ...shared, language: 'en' });
  });
});

describe('lint', () => {
  test('has findings in only the presets that are meant to', async () => {
    const page = await open('index.html');
    const counts = [];
    for (const preset of await page.locator('#presets button').all()) {
      await preset.click();
      counts.push(await page.textContent('#finding-count'));
    }
    expect(counts).toEqual([...Array(4).fill('No findings'), '1 finding', '5 findings']);
  });

  test('shows the field, code and message, whatever the data is', async () => {
    const page = await openWith("{ age: 'min:18' }", '{');
    await texts(page, '#findings li > *').toEqual([expect.stringContaining('has no type'), 'age', 'untyped_size']);
    await page.fill('#rules', '{');
    await texts(page, '#findings li').toEqual([]);
  });
});

describe('the form', () => {
  const field = (page, name) => page.locator(`#live-form [data-field="${name}"]`);
  const dataOf = async (page) => parseData(await page.inputValue('#data'));
  const focused = (page) =>
    page.evaluate(() => document.activeElement.dataset.field ?? document.activeElement.ariaLabel);
  const notesOf = (control) =>
    control.evaluate((node) =>
      (node.getAttribute('aria-describedby')?.split(' ') ?? []).map((id) => document.getElementById(id).textContent),
    );

  test('has native controls, each with its label, description and error', async () => {
    const rules = "{ age: { rule: 'required|integer|between:18,99', description: 'In years.' }, born: 'date' }";
    const page = await openWith(`new Schema(${rules}, { labels: { age: 'Age' } })`);
    const age = page.getByRole('spinbutton', { name: 'Age', exact: true });
    expect(await age.evaluate(({ min, max, required, form }) => [min, max, required, form.noValidate])).toEqual([
      '18',
      '99',
      true,
      true,
    ]);
    expect(await field(page, 'born').getAttribute('type')).toBe('date');
    expect(await notesOf(age)).toEqual(['In years.', 'Age is required']);
    expect(await age.getAttribute('aria-invalid')).toBe('true');
    await age.fill('20');
    expect(await notesOf(age)).toEqual(['In years.']);
    expect(await age.getAttribute('aria-invalid')).toBe(null);
  });

  test('puts typed values in the data, and removes those that are emptied', async () => {
    const page = await openWith("{ n: 'number', ok: 'boolean', 'home.city': 'string' }", '{ other: 1 }');
    await field(page, 'n').fill('1.5');
    await field(page, 'ok').check();
    await field(page, 'home.city').fill("L'Aquila");
    expect(await dataOf(page)).toStrictEqual({ other: 1, n: 1.5, ok: true, home: { city: "L'Aquila" } });
    await field(page, 'n').clear();
    await field(page, 'ok').uncheck();
    await field(page, 'home.city').clear();
    expect(await dataOf(page)).toStrictEqual({ other: 1, ok: false });
  });

  test('follows the data, and waits while that is unreadable', async () => {
    const page = await openWith("{ name: 'string', ok: 'boolean' }", "{ name: 'Ada', ok: true }");
    expect([await field(page, 'name').inputValue(), await field(page, 'ok').isChecked()]).toEqual(['Ada', true]);
    await page.fill('#data', '{ name');
    expect(await field(page, 'name').isDisabled()).toBe(true);
    await page.fill('#data', 'null');
    expect([await field(page, 'name').inputValue(), await field(page, 'ok').isChecked()]).toEqual(['', false]);
    await field(page, 'name').fill('Bo');
    expect(await dataOf(page)).toEqual({ name: 'Bo' });
  });

  test('keeps focus, the caret and half-typed values', async () => {
    const page = await openWith("{ name: 'string|min:4', n: 'number', day: 'date' }", "{ name: 'ad' }");
    await field(page, 'name').press('End');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('bc');
    await page.keyboard.press('Tab');
    await page.keyboard.type('-1.05');
    await page.keyboard.press('Tab');
    await page.keyboard.type('05052030');
    expect(await dataOf(page)).toEqual({ name: 'abcd', n: -1.05, day: '2030-05-05' });
    expect(await focused(page)).toBe('day');
  });

  test("keeps the control of an object's key that is emptied under a wildcard", async () => {
    const page = await openWith("{ 'prices.*': 'integer' }", '{ prices: { tea: 2 } }');
    await field(page, 'prices.tea').clear();
    expect(await dataOf(page)).toStrictEqual({});
    await page.keyboard.type('35');
    expect(await dataOf(page)).toEqual({ prices: { tea: 35 } });
  });

  test('has selects for listed values, in the words of valueLabels', async () => {
    const rules = "{ kind: 'integer|in:1,2', 'tags.*': 'in:a,b,c' }";
    const options = "{ valueLabels: { kind: { 2: 'Company' }, 'tags.*': { a: 'Alpha' } } }";
    const page = await openWith(`new Schema(${rules}, ${options})`, "{ kind: 7, tags: ['b'] }");
    await texts(page, '[data-field=kind] option').toEqual(['', '1', 'Company', '7']);
    await texts(page, '#live-form option:checked').toEqual(['7', 'b']);
    await field(page, 'kind').selectOption({ label: 'Company' });
    await field(page, 'tags').selectOption([{ label: 'Alpha' }, { label: 'c' }]);
    expect(await dataOf(page)).toEqual({ kind: 2, tags: ['a', 'c'] });
    await field(page, 'kind').selectOption('');
    await field(page, 'tags').selectOption([]);
    expect(await dataOf(page)).toStrictEqual({});
  });

  test("shows an item's error on the select of its list", async () => {
    const page = await openWith("{ 'tags.*': 'in:a,b' }", "{ tags: ['a', 'x'] }");
    expect(await notesOf(field(page, 'tags'))).toEqual(['tags.1 must be one of a, b']);
  });

  test('has a required mark that follows a condition', async () => {
    const page = await open('index.html');
    const mark = page.locator('label', { hasText: 'Address' }).locator('.required-mark');
    expect(await mark.isVisible()).toBe(true);
    await field(page, 'delivery').selectOption('pickup');
    expect(await mark.isVisible()).toBe(false);
    expect(await field(page, 'address').getAttribute('required')).toBe(null);
  });

  test('finds the fields however the rules name them', async () => {
    const rules = String.raw`{
      a: { type: 'object', fields: { b: 'string' } },
      c: { d: 'string' },
      e: { type: 'array', defaultField: 'integer' },
      'f[].g.*': 'string',
      'h.*': 'integer',
      'i\\.j': 'string',
      pin: 'confirmed',
      'point.0': 'number',
    }`;
    const page = await openWith(rules, "{ e: [1], f: [{ g: ['x'] }], h: { k: 2 } }");
    const names = await page.$$eval('#live-form input', (all) => all.map((it) => it.dataset.field));
    expect(names).toEqual(['a.b', 'c.d', 'e.0', 'f.0.g.0', 'h.k', 'i\\.j', 'pin', 'pin_confirmation', 'point.0']);
  });

  test('adds and removes rows by keyboard', async () => {
    const page = await openWith("{ 'items.*.sku': 'required' }", "{ items: [{ sku: 'A' }] }");
    await page.getByRole('button', { name: 'Add a row to items' }).press('Enter');
    expect(await focused(page)).toBe('items.1.sku');
    expect(await notesOf(field(page, 'items.1.sku'))).toEqual(['items.1.sku is required']);
    await page.keyboard.type('B');
    expect(await dataOf(page)).toEqual({ items: [{ sku: 'A' }, { sku: 'B' }] });
    await page.getByRole('button', { name: 'Remove items 1' }).press('Enter');
    expect(await field(page, 'items.0.sku').inputValue()).toBe('B');
    await page.keyboard.press('Enter');
    expect(await dataOf(page)).toStrictEqual({});
    expect(await focused(page)).toBe('Add a row to items');
  });

  test('checks a file, and keeps it out of the data and the link', async () => {
    const page = await openWith("{ photo: 'required|file|extensions:png', name: 'string' }");
    const choose = (name) =>
      field(page, 'photo').setInputFiles({ name, mimeType: 'image/png', buffer: Buffer.from('x') });
    await choose('private.txt');
    await texts(page, '.issues .rule').toEqual(['extensions']);
    await choose('private.png');
    await field(page, 'name').fill('Ada');
    await texts(page, '#result').toEqual([expect.stringContaining('private.png')]);
    await expect.poll(() => fromHash(new URL(page.url()).hash)?.data).toBe("{\n  name: 'Ada',\n}");
    await page.fill('#data', '{}');
    expect(await field(page, 'photo').inputValue()).toBe('');
  });

  test('shows markup as text', async () => {
    const page = await open('index.html');
    const rules = { a: { type: 'enum', enum: [MARKUP, 'b'], required: true, description: MARKUP, message: MARKUP } };
    await edit(page, { rules, labels: { a: MARKUP, [MARKUP]: 'x' }, valueLabels: { a: { b: MARKUP } } }, {});
    await texts(page, '#live-form :is(label, option, p)').toEqual([`${MARKUP}*`, '', MARKUP, MARKUP, MARKUP, MARKUP]);
    await texts(page, '#findings .message').toEqual([expect.stringContaining(MARKUP)]);
    expect(await page.locator('main :is(img, b)').count()).toBe(0);
  });

  test('takes __proto__ and constructor as ordinary fields', async () => {
    const page = await openWith("{ '__proto__.isAdmin': 'string', constructor: 'in:toString', append: 'string' }");
    await texts(page, '#live-form option').toEqual(['', 'toString']);
    await field(page, '__proto__.isAdmin').fill('yes');
    await field(page, 'constructor').selectOption('toString');
    expect(JSON.stringify(await dataOf(page))).toBe('{"__proto__":{"isAdmin":"yes"},"constructor":"toString"}');
    expect(await page.evaluate(() => 'isAdmin' in {})).toBe(false);
  });

  test("fits a phone's width with long words and nested rows", async () => {
    const long = 'w'.repeat(80);
    const rules = `{ ${long}: 'required|min:1|in:${long}', 'a.*.b.*.c': 'date', f: 'file' }`;
    const page = await openWith(rules, '{ a: [{ b: [{}] }] }', { viewport: { width: 340, height: 700 } });
    expect(await field(page, 'a.0.b.0.c').isVisible()).toBe(true);
    const overflows = await page.$$eval(
      'html, .card',
      (all) => all.filter((it) => it.scrollWidth > it.clientWidth).length,
    );
    expect(overflows).toBe(0);
  });
});
