// Takes the manual's pictures of the page, on a desktop and on a phone, into the folder that it is given.

import path from 'node:path';

import { BUILT, launch, openTab, serve } from './tests/browser.js';

/** Nothing tells when the gallery is full, and a software GPU takes about this long. */
const GALLERY_MS = 50_000;

const SCREENS = {
  desktop: { link: 'scene=still-life&style=oil', viewport: { width: 1100, height: 720 } },
  phone: {
    link: 'scene=cottage&style=watercolor',
    viewport: { width: 380, height: 720 },
    hasTouch: true,
    isMobile: true,
  },
};

const [browser, server] = await Promise.all([launch(), serve(path.join(BUILT, 'site'))]);
for (const [name, { link, ...settings }] of Object.entries(SCREENS)) {
  const { page } = await openTab(browser, 'webgpu', settings);
  await page.goto(`${server.address}#${link}`);
  await page.waitForSelector('canvas[aria-busy=false]');
  await page.waitForTimeout(GALLERY_MS);
  await page.screenshot({ path: path.join(process.argv[2], `${name}.png`) });
  await page.close();
}
await browser.close();
server.close();
