import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';

function findBrowser() {
  const folders = process.env.PATH.split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const found =
    process.env.CHROMIUM_PATH || names.flatMap((name) => folders.map((it) => join(it, name))).find(existsSync);
  if (!found) throw new Error('No browser: put chromium on PATH, or set CHROMIUM_PATH to Chromium or Chrome');
  return found;
}

/** Builds the pages in a folder, serves them on loopback under their content security policy, and starts a browser. */
export async function startSite(folder = '../../../examples/playground') {
  const executablePath = findBrowser();
  const outDir = mkdtempSync(join(tmpdir(), 'rulewright-playground-'));
  const root = fileURLToPath(new URL(folder, import.meta.url));
  const config = {
    root,
    logLevel: 'error',
    build: { outDir, emptyOutDir: true },
    preview: { host: '127.0.0.1', port: 0 },
  };
  // Under Vitest this says "test", for which Vite would build Vue's development version.
  process.env.NODE_ENV = 'production';
  await build(config);
  const server = await preview(config);
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const browser = await chromium.launch({ executablePath, args });

  return {
    /** Opens a page. `problems` collects its exceptions, logged errors and policy violations. */
    async open(name, options) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      await page.addInitScript(() =>
        addEventListener('securitypolicyviolation', (event) => console.error(`Violated ${event.violatedDirective}`)),
      );
      const response = await page.goto(new URL(name, server.resolvedUrls.local[0]).href);
      return { page, problems, policy: response.headers()['content-security-policy'] };
    },
    async stop() {
      await browser.close();
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}
