// One schema behind the real controls of four libraries. With SCREENSHOTS set to a folder, each page is saved there.
import { describe, expect, test } from 'vitest';
import { drawn, texts, useSite } from './pages.mjs';

const { open } = useSite('libraries');

const ANTD = {
  message: '.ant-form-item-explain-error',
  checkbox: '.ant-checkbox',
  select: '.ant-select',
  option: '.ant-select-item-option',
  clear: '.ant-select-clear',
  file: '.ant-upload-list-item',
  removeFile: '.ant-upload-list-item-action',
};
const selectors = {
  element: {
    message: '.el-form-item__error',
    checkbox: '.el-checkbox',
    select: '.el-select',
    option: '.el-select-dropdown__item',
    clear: '.el-select__clear',
    file: '.el-upload-list__item',
    removeFile: '.el-icon--close',
  },
  naive: {
    message: '.n-form-item-feedback__line',
    checkbox: '.n-checkbox',
    select: '.n-select',
    option: '.n-base-select-option',
    clear: '.n-base-clear__clear',
    file: '.n-upload-file',
    removeFile: '.n-upload-file-info__action button',
  },
  'antd-vue': ANTD,
  antd: ANTD,
};

function drive(page, library) {
  const own = selectors[library];
  const within = (field, selector) => page.locator(`[data-field="${field}"]`).locator(selector);
  const leave = () => page.mouse.click(5, 5);
  const shown = () =>
    page.$$eval(
      'section',
      (all, message) =>
        Object.fromEntries(
          all.flatMap((it) =>
            [...it.querySelectorAll(message)].slice(0, 1).map((line) => [it.dataset.field, line.textContent]),
          ),
        ),
      own.message,
    );
  return {
    async type(values) {
      for (const [field, text] of Object.entries(values)) {
        await within(field, 'input').fill('');
        await page.keyboard.type(text);
      }
    },
    /** Types into a picker, or into both ends of a range. */
    async pick(field, ...texts) {
      for (const [index, text] of texts.entries()) {
        const input = within(field, 'input').nth(index);
        await input.click();
        // Element's time picker scrolls its wheels as it opens, and drops whatever was typed before that.
        await drawn(page);
        await input.fill(text);
        await input.press(library.startsWith('antd') || index === texts.length - 1 ? 'Enter' : 'Tab');
      }
      await leave();
    },
    async toggle(...options) {
      await within('meals', own.select).click();
      for (const hasText of options) await page.locator(own.option, { hasText }).click();
      await leave();
    },
    tick: (field = 'invoice') => within(field, own.checkbox).click(),
    async clear(field) {
      await within(field, own.select).hover();
      await within(field, own.clear).click();
    },
    upload: (name, mimeType) =>
      within('photos', 'input[type=file]').setInputFiles({ name, mimeType, buffer: Buffer.from('x') }),
    async removeFile() {
      await within('photos', own.file).hover();
      await within('photos', own.removeFile).click();
    },
    shows: (messages) => expect.poll(shown).toEqual(messages),
    async screenshot(name) {
      if (!process.env.SCREENSHOTS) return;
      await page.waitForTimeout(600);
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
    },
  };
}

describe.each([
  ['Asia/Tokyo', '2030-01-09T15:00:00.000Z'],
  ['America/Los_Angeles', '2030-01-10T08:00:00.000Z'],
])('in %s', (timezoneId, midnight) => {
  test.each(Object.keys(selectors))('one schema drives a form of %s', async (library) => {
    const page = await open(`index.html?${library}`, { timezoneId });
    const form = drive(page, library);
    const picture = (state) => form.screenshot(`${library}-${timezoneId.split('/')[1]}-${state}`);

    await form.type({ name: 'admin', password: 'long enough', repeat: 'long enougg', guests: '9' });
    await form.pick('day', '2030-01-09');
    await form.pick('stay', '2030-01-08', '2030-01-12');
    await form.pick('arrival', '08:30:00');
    await form.toggle('Breakfast', 'Lunch', 'Dinner');
    await form.upload('setup.exe', 'application/x-msdownload');
    await form.tick();
    await form.type({ 'rooms.0.no': '12', 'rooms.1.no': '7', 'rooms.2.no': '12 ' });
    const typed = {
      name: 'Name is taken',
      day: 'Booking day must not be before 2030-01-10',
      stay: 'Stay must not be before Booking day',
      arrival: 'Arrival must not be before 09:00',
      guests: 'Guests must be between 1 and 6',
      meals: 'Meals must have 2 or fewer items',
      photos: 'Photos must be a picture',
      repeat: 'Repeat must match Password',
      'rooms.0.no': 'Room 1 has a duplicate value',
      'rooms.2.no': 'Room 3 has a duplicate value',
    };
    await form.shows(typed);
    expect(await page.evaluate('seen.asked')).toEqual(['admin']);

    await page.click('#submit');
    const vat = 'VAT number is required when Invoice is ticked';
    await form.shows({ ...typed, vat });
    await picture('invalid');
    expect(await page.evaluate('seen.data')).toBeUndefined();

    // Those that read another field are mended from that side.
    await form.type({ name: 'ada', password: 'long enougg', guests: '2', 'rooms.0.no': '1' });
    await form.tick();
    await form.pick('day', '2030-01-07');
    await form.pick('arrival', '09:00:00');
    await form.toggle('Dinner');
    await form.removeFile();
    await form.shows({ day: typed.day, photos: 'Photos is required' });

    // They are broken from that side too, and then mended from their own.
    await form.upload('me.png', 'image/png');
    await form.type({ password: 'long enough', 'rooms.1.no': '12' });
    await form.tick();
    await form.pick('day', '2030-01-10');
    const rooms = { 'rooms.1.no': 'Room 2 has a duplicate value', 'rooms.2.no': typed['rooms.2.no'] };
    await form.shows({ stay: typed.stay, repeat: typed.repeat, vat, ...rooms });
    await form.type({ repeat: 'long enough', vat: 'DE1' });
    await form.pick('stay', '2030-01-10', '2030-01-12');
    await page.click('#remove');
    await form.shows({ 'rooms.0.no': typed['rooms.0.no'], 'rooms.1.no': rooms['rooms.1.no'] });
    await form.type({ 'rooms.1.no': ' 14' });
    await form.shows({});

    await page.click('#submit');
    await page.waitForFunction(() => window.seen.data, undefined, { polling: 50 });
    await picture('valid');
    const data = await page.evaluate(() => {
      const { photos, rooms, ...rest } = window.seen.data;
      return {
        ...rest,
        rooms: rooms.map(({ no }) => ({ no })),
        photos: photos.map((it) => it instanceof File && it.name),
      };
    });
    expect(data).toEqual({
      name: 'ada',
      day: '2030-01-10',
      stay: [new Date(midnight), new Date(Date.parse(midnight) + 2 * 864e5)],
      arrival: '09:00:00',
      guests: 2,
      meals: ['Breakfast', 'Lunch'],
      photos: ['me.png'],
      password: 'long enough',
      repeat: 'long enough',
      invoice: true,
      vat: 'DE1',
      rooms: [{ no: '12' }, { no: '14' }],
    });
  });
});

describe.each([
  ['a desktop', { width: 1280, height: 800 }],
  ['a phone', { width: 375, height: 740 }],
])('on %s', (_, viewport) => {
  test.each(Object.keys(selectors))('one dialog of %s adds a record and edits two others', async (library) => {
    const page = await open(`index.html?${library}&dialog`, { viewport });
    const form = drive(page, library);
    const picture = (state) => form.screenshot(`dialog-${library}-${viewport.width}-${state}`);
    const saved = () => page.evaluate('server.saved');
    const staysClean = async () => {
      await page.waitForTimeout(400);
      await form.shows({});
      await texts(page, '.unshown').toEqual([]);
    };

    await page.click('#add');
    await form.tick('company');
    await form.type({ tax: '12' });
    await page.click('#save');
    await form.shows({
      name: 'Name is required',
      tax: 'Tax number must have 9 digits',
      password: 'Password is required',
    });
    await page.click('#language');
    await form.shows({
      name: 'Kunde ist ein Pflichtfeld',
      tax: expect.stringMatching(/^Steuernummer .*Ziffern/),
      password: 'Kennwort ist ein Pflichtfeld',
    });
    await picture('add');
    await page.click('#language');
    // The tax number leaves the page, and its value stays in the model.
    await form.tick('company');
    await form.type({ name: ' New Shop ', password: 'long enough' });
    await page.click('#save');
    const added = { name: 'New Shop', company: false, mail: '', password: 'long enough' };
    await expect.poll(saved).toEqual([added]);

    // The server is slow, and the user gives up on the first record and opens the second.
    await page.click('#edit-1');
    await staysClean();
    await page.evaluate('server.held = []');
    await form.type({ name: 'admin' });
    await page.click('#save');
    await page.click('#cancel');
    await page.click('#edit-2');
    await page.evaluate('server.held.forEach((answer) => answer()); server.held = undefined');
    await staysClean();
    expect(await saved()).toEqual([added]);

    // A rule fails that no item can show.
    await page.click('#save');
    await texts(page, '.unshown').toEqual(['since cannot be greater than 2020']);
    await picture('unshown');
    await page.click('#cancel');

    await page.click('#edit-1');
    await staysClean();
    await form.clear('region');
    await form.type({ mail: '' });
    await page.click('#save');
    const acme = { id: 1, name: 'Acme', company: true, tax: '123456789', region: null, mail: '', since: 2019 };
    await expect.poll(saved).toEqual([added, acme]);

    await page.click('#edit-3');
    await form.type({ name: 'admin' });
    await form.shows({ name: 'Name is taken' });
    await form.type({ name: 'Bakery Two' });
    await page.click('#save');
    const bakery = { id: 3, name: 'Bakery Two', company: false, tax: '', region: 2, mail: '', since: 2001 };
    await expect.poll(saved).toEqual([added, acme, library === 'antd' ? { ...bakery, tax: undefined } : bakery]);
  });
});
