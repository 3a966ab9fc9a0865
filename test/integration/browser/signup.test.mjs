import { describe, expect, test } from 'vitest';
import { MARKUP, texts, useSite } from './pages.mjs';

const site = useSite();

const PHONE = { viewport: { width: 375, height: 667 } };
const VALID = { name: 'willow', email: 'willow@example.com', born: '1990-05-01' };

const errors = (page) => texts(page, '.el-form-item__error');
const item = (page, label) => page.locator('.el-form-item', { has: page.locator(`text="${label}"`) });
const focused = (page) => expect.poll(() => page.evaluate(() => document.activeElement.name));
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

const choosePhoto = (page, name, mimeType = 'image/png', size = 1) =>
  page.setInputFiles('[type=file]', { name, mimeType, buffer: Buffer.alloc(size) });

/** Presses the button that opens the dialog, and waits until that has stopped moving. */
async function openDialog(page, button) {
  await press(page, button);
  await page.waitForSelector('.el-overlay:not(.dialog-fade-enter-active) #form');
}

async function open(button = 'Add a sign-up', options = {}) {
  const page = await site.open('signup.html', options);
  await openDialog(page, button);
  return page;
}

async function type(page, values) {
  for (const [name, value] of Object.entries(values)) {
    await page.fill(`[name="${name}"]`, '');
    await page.keyboard.type(value);
    await page.keyboard.press('Tab');
  }
}

async function clear(page, label) {
  await item(page, label).locator('.el-select').hover();
  await item(page, label).locator('.el-select__clear').click();
}

async function closeBy(page, button) {
  await press(page, button);
  await page.waitForSelector('#form', { state: 'hidden' });
}

/** Saves, and gives the data that was sent. */
async function save(page) {
  await closeBy(page, 'Save');
  return JSON.parse(await page.textContent('#sent'));
}

/** Whether all of an element is on the screen, and not scrolled out of the dialog. */
const isInView = (locator) =>
  locator.evaluate(
    (node) =>
      new Promise((resolve) => new IntersectionObserver(([it]) => resolve(it.intersectionRatio > 0.99)).observe(node)),
  );

describe('the records', () => {
  test('are added and edited in turn, each sent whole', async () => {
    const page = await open();
    await type(page, { ...VALID, name: ' willow ' });
    expect(await save(page)).toEqual({ ...VALID, invoice: false, vat: '', team: [] });
    await texts(page, '#request').toEqual(['POST /signups']);

    await openDialog(page, 'Edit maple');
    await type(page, { 'team.1.seats': '7' });
    expect(await save(page)).toMatchObject({
      id: 1,
      joined: expect.stringMatching(/^\d{4}-/),
      born: '1988-03-14',
      photo: { name: 'logo.svg', url: '/photos/1' },
      vat: '123456789',
      team: [{ seats: 2 }, { seats: 7 }],
    });

    await openDialog(page, 'Edit juniper');
    await clear(page, 'Plan');
    expect(await save(page)).toMatchObject({ id: 2, name: 'juniper', plan: null, call: '10:30', team: [] });
    await texts(page, '.records strong').toEqual(['maple', 'juniper', 'willow']);
    await texts(page, '.records td:nth-child(2)').toEqual(['Pro', 'None', 'None']);
    expect(await page.$eval('img.avatar', (it) => it.naturalWidth)).toBeGreaterThan(0);
  });

  test("stay as they were after Cancel, and the next one has none of the last one's errors", async () => {
    const page = await open('Edit maple');
    await type(page, { name: 'm', 'team.0.seats': '0' });
    await errors(page).toHaveLength(2);
    await closeBy(page, 'Cancel');
    await openDialog(page, 'Add a sign-up');
    await type(page, { email: 'x' });
    await errors(page).toEqual(['Email must be a valid email address']);
    await closeBy(page, 'Cancel');
    await openDialog(page, 'Edit maple');
    expect(await page.inputValue('[name="team.0.seats"]')).toBe('2');
    await errors(page).toEqual([]);
  });

  test('are not saved by a submit that was cancelled during the name check', async () => {
    const page = await site.open('signup.html');
    await page.clock.install();
    await openDialog(page, 'Edit maple');
    await type(page, { email: 'new@example.com' });
    await page.clock.pauseAt(Date.now() + 60_000);
    await press(page, 'Save');
    await press(page, 'Cancel');
    await page.clock.runFor(5000);
    expect(await page.locator('.who p').first().textContent()).toBe('maple@example.com');
  });

  test("get the server's error on its field", async () => {
    const page = await open('Edit juniper', PHONE);
    await type(page, { email: 'maple@example.com' });
    await page.locator('#add-row').scrollIntoViewIfNeeded();
    await press(page, 'Save');
    await errors(page).toEqual(['Another sign-up has this address']);
    await focused(page).toBe('email');
    expect(await isInView(page.locator('.el-form-item__error'))).toBe(true);
  });
});

describe('the dialog', () => {
  test('marks the required fields, and waits for the name check', async () => {
    const page = await open();
    const marks = await page.$$eval('.el-form-item__label', (all) =>
      all.map((it) => getComputedStyle(it, '::before').content),
    );
    expect(marks).toEqual([...Array(3).fill('"*"'), ...Array(5).fill('none')]);
    await type(page, { name: 'admin' });
    await errors(page).toEqual(['User name is already taken']);
  });

  test('refuses an empty form, goes to its first error, and switches language', async () => {
    const page = await open();
    await press(page, 'Save');
    const labels = ['User name', 'Email', 'Date of birth'];
    await errors(page).toEqual(labels.map((label) => `${label} is required`));
    await focused(page).toBe('name');
    await page.selectOption('.el-dialog select', 'ja');
    await errors(page).toEqual(labels.map((label) => `${label}は必須です`));
  });

  test.each([
    ['above', { name: 'm' }, '#add-row', 'name'],
    ['below', { 'team.1.seats': '11' }, '[name=name]', 'team.1.seats'],
  ])('scrolls to an error that is %s the screen', async (_where, values, elsewhere, name) => {
    const page = await open('Edit maple', PHONE);
    await type(page, values);
    const error = page.locator('.el-form-item__error');
    await error.waitFor();
    await page.locator(elsewhere).scrollIntoViewIfNeeded();
    expect(await isInView(error)).toBe(false);
    await press(page, 'Save');
    await focused(page).toBe(name);
    await expect.poll(() => isInView(error)).toBe(true);
  });

  test('checks the call again when the trial period goes', async () => {
    const page = await open('Edit juniper');
    await clear(page, 'Welcome call');
    await errors(page).toEqual(['Welcome call is required when Trial period is filled in']);
    await page.hover('[name=from]');
    await page.click('.el-range__close-icon');
    await errors(page).toEqual([]);
    expect(await save(page)).toMatchObject({ trial: null, call: null });
  });

  test('is not held up by a field that has been hidden', async () => {
    const page = await open('Edit juniper');
    await page.click('.el-checkbox');
    await press(page, 'Save');
    await errors(page).toEqual(['VAT number is required when Invoice is ticked']);
    // The submit is over once it has moved to its error.
    await focused(page).toBe('vat');
    await type(page, { vat: '12' });
    await errors(page).toEqual(['VAT number must have 9 digits']);
    await page.click('.el-checkbox');
    expect(await save(page)).not.toHaveProperty('vat');
  });

  test('checks rows as they come and go, submits by keyboard, and shows markup as text', async () => {
    const page = await open();
    await type(page, { ...VALID, name: MARKUP });
    for (const row of [0, 1]) {
      await page.press('#add-row', 'Enter');
      await type(page, { [`team.${row}.email`]: 'bo@example.com', [`team.${row}.seats`]: `${row * 3}` });
    }
    const duplicate = expect.stringMatching(/^Email of teammate [12] /);
    await errors(page).toEqual([duplicate, expect.stringMatching(/^Seats.*1.*10/), duplicate]);
    await page.press('[aria-label="Remove teammate 1"]', 'Enter');
    await errors(page).toEqual([]);

    await page.press('[name=email]', 'Enter');
    await texts(page, '.records strong').toEqual(['maple', 'juniper', MARKUP]);
    expect(JSON.parse(await page.textContent('#sent')).team).toEqual([{ email: 'bo@example.com', seats: 3 }]);
    expect(await page.locator('img[src=x], b').count()).toBe(0);
  });
});

describe('the pickers', () => {
  test('refuse a date that breaks a rule', async () => {
    const page = await open();
    await type(page, { born: '2999-01-01' });
    await errors(page).toEqual([expect.stringMatching(/^Date of birth must not be after/)]);
    await type(page, { born: '1990-05-01' });
    await errors(page).toEqual([]);
  });

  test.each(['Asia/Tokyo', 'America/Los_Angeles'])('send the days that were picked, in %s', async (timezoneId) => {
    const page = await open('Edit maple', { timezoneId });
    const pick = (day) =>
      page.locator('.el-picker__popper[aria-hidden=false] td.available').getByText(day, { exact: true }).click();
    await page.click('[name=born]');
    await pick('20');
    await page.click('[name=call]');
    await page.getByRole('option', { name: '09:30' }).click();
    await page.click('[name=from]');
    await page.click('.el-date-range-picker .d-arrow-right');
    await pick('10');
    await pick('12');
    const shown = [await page.inputValue('[name=from]'), await page.inputValue('[name=to]')];
    expect(shown).toEqual([expect.stringMatching(/-10$/), expect.stringMatching(/-12$/)]);
    expect(await save(page)).toMatchObject({ born: '1988-03-20', trial: shown, call: '09:30' });
  });

  test('leave the optional time empty for someone who tabs past it', async () => {
    const page = await open('Edit maple');
    await page.focus('[name=to]');
    for (const name of ['call', 'invoice']) {
      await page.keyboard.press('Tab', { delay: 200 });
      await focused(page).toBe(name);
    }
    expect((await save(page)).call).toBe(null);
  });

  test.each(['born', 'from'])("fit a phone's screen: %s", async (name) => {
    const page = await open('Edit maple', PHONE);
    await page.click(`[name=${name}]`);
    const panel = page.locator('.el-picker__popper[aria-hidden=false]:not(.el-zoom-in-top-enter-active)');
    await panel.waitFor();
    expect(await isInView(panel)).toBe(true);
  });
});

describe('the upload', () => {
  test('takes each new photo in place of the last, and checks it', async () => {
    const page = await open('Edit maple');
    await choosePhoto(page, 'a.exe', 'application/x-msdownload');
    await errors(page).toEqual(['Photo must be a picture']);
    await choosePhoto(page, 'huge.png', 'image/png', 3e6);
    await errors(page).toEqual(['Photo must be at most 2 MB']);
    await choosePhoto(page, 'small.png');
    await errors(page).toEqual([]);
    await texts(page, '.el-upload-list__item-file-name').toEqual(['small.png']);
    expect((await save(page)).photo).toBe('small.png (a file)');
    await openDialog(page, 'Edit maple');
    expect((await save(page)).photo).toMatchObject({ name: 'small.png', url: '/photos/2' });
  });

  test('lets the stored photo be removed', async () => {
    const page = await open('Edit maple');
    await page.click('.el-upload-list .el-icon--close');
    expect(await save(page)).not.toHaveProperty('photo');
    await texts(page, '.avatar').toEqual(['m', 'j']);
  });

  test('shows when its button has focus', async () => {
    const page = await open();
    const outline = () => page.$eval('.el-upload', (it) => getComputedStyle(it).outlineStyle);
    await page.focus('[name=invoice]');
    expect(await outline()).toBe('none');
    await page.keyboard.press('Tab');
    expect(await outline()).toBe('solid');
  });
});
