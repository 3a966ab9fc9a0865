import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { startSite } from './site.mjs';

export const MARKUP = '<img/src=x/onerror=alert(1)><b>x</b>';

export const texts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents());

/** Waits until the page has drawn what was last done to it, and has handled the scrolling that came with it. */
export const drawn = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** Serves a site for the tests of one file. By default, that is the playground. */
export function useSite(root) {
  let site;
  beforeAll(async () => void (site = await startSite(root)));
  afterAll(() => site?.stop());
  return {
    openUnchecked: (name) => site.open(name),
    /** Opens a page for one test, which fails if the page throws, logs an error or breaks its policy. */
    async open(name, options) {
      const { page, problems, policy } = await site.open(name, options);
      expect(policy).toBe("script-src 'self'");
      onTestFinished(async () => {
        await page.close();
        expect(problems).toEqual([]);
      });
      return page;
    },
  };
}
