import { expect, test } from 'vitest';
import { useSite } from './pages.mjs';

const { open, openUnchecked } = useSite();

test('a violation of the policy would be noticed', async () => {
  const { page, problems } = await openUnchecked('index.html');
  await page.evaluate(() => document.body.append(Object.assign(document.createElement('script'), { text: '1' })));
  await expect.poll(() => problems).toContainEqual(expect.stringMatching(/^Violated script-src/));
  await page.close();
});

test.each(['index.html', 'signup.html'])("%s fits a phone's width", async (name) => {
  const page = await open(name, { viewport: { width: 340, height: 700 } });
  if (name === 'signup.html') {
    await page.click('[aria-label="Edit maple"]');
    await page.click('#add-row');
  }
  const overflows = await page.$$eval(
    'html, .card, .el-dialog, .el-dialog__body',
    (all) => all.filter((it) => it.scrollWidth > it.clientWidth).length,
  );
  expect(overflows).toBe(0);
});
