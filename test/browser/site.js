import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const BUILT = fileURLToPath(new URL('../../docs/.vitepress/dist/', import.meta.url));

export const DESKTOP = { viewport: { width: 1360, height: 900 } };
export const PHONE = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true };

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

async function sendFile(request, response) {
  const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
  const body = await readFile(join(BUILT, path)).catch(() => undefined);
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' });
  response.end(body);
}

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found === undefined) throw new Error('No chromium on the PATH. Install it, or set CHROMIUM to its full path.');
  return found;
}

export function openBrowser() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** Serves the built site on a free local port, and starts a browser that can reach nothing else. */
export async function openSite() {
  if (!existsSync(BUILT)) throw new Error('The site is not built. Run npm run docs:build.');
  const browser = await openBrowser();
  const server = createServer(sendFile).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const baseURL = `http://127.0.0.1:${server.address().port}/`;

  return {
    /** A page in a fresh profile. `complaints` collects its uncaught errors and its console's errors and warnings. */
    async visit(path, device = DESKTOP) {
      const page = await browser.newPage({ baseURL, permissions: ['clipboard-read', 'clipboard-write'], ...device });
      const complaints = [];
      page.on('pageerror', (error) => complaints.push(String(error)));
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
      });
      await page.goto(path);
      return { page, complaints };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits until the worker has answered everything on the page. */
export async function settled(page) {
  await page.locator('.live').first().waitFor();
  await page.waitForSelector('[aria-busy=true]', { state: 'detached', timeout: 90_000 });
}
