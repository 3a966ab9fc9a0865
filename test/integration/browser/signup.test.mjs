import { describe, expect, test } from 'vitest';
import { MARKUP, texts, useSite } from './pages.mjs';

const { open } = useSite();

describe('the sign-up form', () => {
  const errors = (page) => texts(page, '.el-form-item__error');
  async function type(page, values) {
    for (const [name, value] of Object.entries(values)) {
      await page.fill(`[name="${name}"]`, '');
      await page.keyboard.type(value);
      await page.keyboard.press('Tab');
    }
  }

  test('checks a field on blur, waiting for the name check', async () => {
    const page = await open('signup.html');
    const marks = await page.$$eval('.el-form-item__label', (all) =>
      all.map((it) => getComputedStyle(it, '::before').content),
    );
    expect(marks).toEqual([...Array(5).fill('"*"'), ...Array(3).fill('none')]);
    await type(page, { name: 'admin' });
    await errors(page).toEqual(['User name is already taken']);
  });

  test('checks the repeated password again when the first changes', async () => {
    const page = await open('signup.html');
    await type(page, { password: 'long enough', repeat: 'long enough', born: '1990-05-01' });
    await expect.poll(() => page.locator('.is-success').count()).toBe(3);
    await page.fill('[name=password]', 'another one');
    await errors(page).toEqual([expect.stringMatching(/^Repeat password.*Password/)]);
  });

  test('checks its pickers and its upload', async () => {
    const page = await open('signup.html');
    await type(page, { born: '2999-01-01' });
    await page.setInputFiles('[type=file]', {
      name: 'a.exe',
      mimeType: 'application/x-msdownload',
      buffer: Buffer.from('x'),
    });
    await errors(page).toEqual([expect.stringMatching(/^Date of birth must not be after/), 'Photo must be a picture']);
    await type(page, { born: '1990-05-01' });
    await page.hover('.el-upload-list__item');
    await page.click('.el-icon--close');
    await errors(page).toEqual([]);
  });

  test('refuses an empty form, goes to its first error, and switches language', async () => {
    const page = await open('signup.html');
    await page.click('[type=submit]');
    const labels = ['User name', 'Email', 'Password', 'Repeat password', 'Date of birth'];
    await errors(page).toEqual(labels.map((label) => `${label} is required`));
    expect(await page.evaluate(() => document.activeElement.name)).toBe('name');
    await page.selectOption('#language', 'ja');
    await errors(page).toEqual(labels.map((label) => `${label}は必須です`));
  });

  test('checks rows as they come and go, submits by keyboard, and shows markup as text', async () => {
    const page = await open('signup.html');
    await type(page, { name: MARKUP, email: 'ada@example.com', password: 'long enough', repeat: 'long enough' });
    await type(page, { born: '1990-05-01' });
    for (const row of [0, 1]) {
      await page.press('#add', 'Enter');
      await type(page, { [`team.${row}.email`]: 'bo@example.com', [`team.${row}.seats`]: `${row * 3}` });
    }
    const duplicate = expect.stringMatching(/^Email of teammate [12] /);
    await errors(page).toEqual([duplicate, expect.stringMatching(/^Seats.*1.*10/), duplicate]);
    await page.press('[aria-label="Remove teammate 1"]', 'Enter');
    await errors(page).toEqual([]);

    await page.press('[name=email]', 'Enter');
    await texts(page, '.welcome strong').toEqual([`Welcome, ${MARKUP}`]);
    expect(JSON.parse(await page.textContent('.welcome pre')).team).toEqual([{ email: 'bo@example.com', seats: 3 }]);
    expect(await page.locator('main :is(img, b)').count()).toBe(0);
  });
});
