// The viewer's page, used as a visitor would use it.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { BACKENDS, BUILT, launch, loseGpu, openTab, ROOT, serve } from './browser.js';
import { assertAlike, assertUnlike, decode, native } from './pictures.js';

const SITE = path.join(BUILT, 'site');
const [browser, server] = await Promise.all([launch(), serve(SITE)]);
after(() => Promise.all([browser.close(), server.close()]));

// The viewer is all in a canvas, so its controls are found by their places in a window of this size.
const WINDOW = { width: 800, height: 480 };
const PANE = { x: 0, y: 0, width: 470, height: 480 };
const PLACES = { open: [540, 46], export: [725, 46] };

const inScenes = (name) => path.join(ROOT, 'scenes', name);
const filesIn = (folder) => readdirSync(folder).map((name) => path.join(folder, name));
const linkOf = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1));

const atRest = (page) => page.waitForSelector('canvas[aria-busy=false]');
const says = (page, words) => page.locator('canvas').filter({ hasText: words }).waitFor();
const pane = async (page) => decode(await page.screenshot({ clip: PANE }));

async function showing(page, title) {
  await page.waitForFunction((title) => document.title.startsWith(title), title);
  await atRest(page);
}

async function linking(page, pattern) {
  await page.waitForURL(pattern);
  await atRest(page);
}

/** It gives the viewer a frame to see the pointer in first, as a hand does. */
async function click(page, [x, y]) {
  await page.mouse.move(x, y);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await page.mouse.click(x, y);
}

async function pick(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click(page, PLACES.open)]);
  await chooser.setFiles(files);
}

/** As from a file manager. It takes folders too. */
async function drop(page, files, beforeLettingGo = () => {}) {
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    if (type === 'drop') await beforeLettingGo();
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: 99,
      y: 99,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

/** The keys of a link are the program's flags. */
function flagsOf(link) {
  const flag = ([key, value]) =>
    key === 'ground' ? (value === 'true' ? '--ground' : '--no-ground') : `--${key}=${value}`;
  return [...link].filter(([key]) => !['scene', 'file'].includes(key)).map(flag);
}

/** Answers a dialog that has opened with its name selected. */
async function answer(page, name) {
  await page.waitForFunction(() => document.activeElement.tagName !== 'CANVAS');
  await page.waitForTimeout(500);
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
}

test('the page is at most 5 MB compressed, without its scenes', (t) => {
  const files = readdirSync(SITE, { recursive: true }).filter((name) => /\.(?!zip)\w+$/.test(name));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(path.join(SITE, name))).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(files.includes('wasm/viewer_bg.wasm') && bytes <= 5e6, `${bytes} bytes`);
});

for (const backend of BACKENDS) {
  describe(`on ${backend}`, async () => {
    const { page, requests, errors } = await openTab(browser, backend, { viewport: WINDOW });
    after(() => page.close());
    let orbited;

    test('a model is picked, given another style and orbited, and looks as the program paints it', async (t) => {
      await page.goto(`${server.address}#scene=boat&style=none`);
      await showing(page, 'boat');
      assert.equal(await page.getAttribute('canvas', 'data-backend'), backend);
      await pick(page, filesIn(inScenes('cottage')));
      await showing(page, 'cottage.obj');
      const unpainted = await pane(page);
      await page.keyboard.type('..');
      await linking(page, /style=watercolor/);
      const framed = await pane(page);
      assertUnlike('the style', unpainted, framed);

      await page.mouse.move(200, 200);
      await page.mouse.down();
      await page.mouse.move(300, 230, { steps: 3 });
      await page.mouse.up();
      await linking(page, /eye=/);
      orbited = await pane(page);
      assertUnlike('the orbit', framed, orbited);
      const size = `--size=${PANE.width}x${PANE.height}`;
      assertAlike(t, 'the screen', orbited, native(inScenes('cottage/cottage.obj'), size, ...flagsOf(linkOf(page))));
    });

    test('the picture is downloaded', async (t) => {
      await click(page, PLACES.export);
      const [download] = await Promise.all([page.waitForEvent('download'), answer(page, 'my cottage')]);
      assert.equal(download.suggestedFilename(), 'my cottage.png');
      assertAlike(t, 'the file', decode(readFileSync(await download.path())), orbited);
    });

    test('a bad file and a lost GPU each give a message, and the page goes on', async (t) => {
      await pick(page, [{ name: '<b>cut.glb', mimeType: 'model/gltf-binary', buffer: Buffer.from('glTF\x02\0\0\0') }]);
      await says(page, '<b>cut.glb: ');
      assert.deepEqual(errors, []);
      await loseGpu(page);
      await says(page, 'The GPU stopped working');
      await atRest(page);
      // The messages lie over the lower half.
      const top = { ...PANE, height: PANE.height / 2 };
      const before = { ...top, data: orbited.data.subarray(0, orbited.data.length / 2) };
      assertAlike(t, 'after the loss', decode(await page.screenshot({ clip: top })), before);
    });

    test('a GLB, an archive, a folder and a photo are dropped', async () => {
      await page.evaluate(() => (location.hash = 'style=none&time=0.5'));
      const models = { 'rooster.glb': inScenes('rooster/rooster.glb'), 'boat.obj': inScenes('boat') };
      // On a photo, a model opens without a question.
      for (const [title, file] of [
        ['still-life.zip', path.join(SITE, 'scenes/still-life.zip')],
        ...Object.entries(models),
      ]) {
        await drop(page, [inScenes('boat/sea.jpg')]);
        await showing(page, 'sea.jpg');
        await drop(page, [file]);
        await showing(page, title);
      }
      assert.doesNotMatch(await page.textContent('canvas'), /Warning/);
    });

    test('nothing was asked of another host, and nothing was sent', () => {
      const isOwn = (request) => request.startsWith(`GET ${server.address}`);
      assert.deepEqual(
        requests.filter((request) => !isOwn(request)),
        [],
      );
      assert.ok(requests.includes(`GET ${server.address}scenes/boat.zip`));
      assert.deepEqual(
        errors.filter((error) => !/lost|destroyed|restoreContext/i.test(error)),
        [],
      );
    });
  });
}

test('a spin is painted in every frame, though finished work is reported only ten times a second', async () => {
  const { page } = await openTab(browser, 'webgpu', { viewport: WINDOW });
  await page.addInitScript(() => {
    // Time is counted in frames, sixty to the second, so that the machine's own speed does not matter.
    let frames = 0;
    performance.now = () => (frames * 1000) / 60;
    const waiting = [];
    GPUQueue.prototype.onSubmittedWorkDone = () => new Promise((resolve) => waiting.push(resolve));
    // This GPU takes no time, since it does nothing.
    GPUQueue.prototype.submit = () => {};

    // The page's own drawing is one pass, and a painting is many.
    let passes = 0;
    const begin = GPUCommandEncoder.prototype.beginRenderPass;
    GPUCommandEncoder.prototype.beginRenderPass = function (descriptor) {
      passes++;
      return begin.call(this, descriptor);
    };
    const count = () => {
      [window.paintedInARow, passes] = [passes > 5 ? window.paintedInARow + 1 : 0, 0];
      // As Firefox does it.
      if (++frames % 6 === 0) waiting.splice(0).forEach((resolve) => resolve());
      requestAnimationFrame(count);
    };
    count();
  });
  await page.goto(`${server.address}#scene=boat&style=kuwahara`);
  await showing(page, 'boat');
  await page.keyboard.press('r');
  await page.waitForFunction(() => window.paintedInARow >= 30);
  await page.close();
});

describe('on either back end', () => {
  test('a model that misses its materials gets them from later drops, in any order and after a refusal', async () => {
    const { page } = await openTab(browser, 'webgl2', { viewport: WINDOW });
    await page.goto(`${server.address}#style=none`);
    await showing(page, 'still-life');
    await drop(page, [inScenes('boat/boat.obj')]);
    await says(page, 'boat.mtl');
    await atRest(page);
    const bare = await pane(page);
    const foreign = { name: 'other.fbx', mimeType: 'text/plain', buffer: Buffer.from('; FBX 7.4.0') };
    await pick(page, [
      foreign,
      { name: 'a.jpg', mimeType: 'image/jpeg', buffer: readFileSync(inScenes('boat/sea.jpg')) },
    ]);
    await says(page, 'an FBX scene');
    for (const file of ['boat/sea.jpg', 'boat/boat.mtl']) {
      await drop(page, [inScenes(file)]);
      await page.waitForSelector('canvas[aria-busy=true]');
      await showing(page, 'boat.obj');
    }
    assert.doesNotMatch(await page.textContent('canvas'), /Warning/);
    assertUnlike('the materials', bare, await pane(page));
    await page.close();
  });

  test('a drop counts though the viewer has only just come under the pointer', async () => {
    const { page } = await openTab(browser, 'webgl2', { viewport: WINDOW });
    const held = new Promise((resolve) => void page.route('**/*.wasm', resolve));
    await page.goto(`${server.address}#style=none`);
    await drop(page, [inScenes('boat/boat.obj')], async () => {
      await (await held).continue();
      await showing(page, 'still-life');
    });
    await showing(page, 'boat.obj');
    await page.close();
  });

  test('a saved style is there after a crash, and edits on the next visit', async () => {
    const { page } = await openTab(browser, 'webgl2', { viewport: WINDOW });
    await page.goto(`${server.address}#scene=boat&style=kuwahara&set=kuwahara.radius%3D3`);
    await showing(page, 'boat');
    await page.keyboard.press('Control+s');
    await answer(page, 'mine');
    await says(page, 'Saved “mine”');
    const stored = await page.evaluate(() => localStorage['painterly-config/styles/mine.json']);
    assert.equal(JSON.parse(stored).effects.find(({ type }) => type === 'kuwahara').radius, 3);
    await page.waitForURL(/style=%7B/);

    await page.evaluate(() => void setTimeout(() => reportError(new WebAssembly.RuntimeError('unreachable'))));
    await says(page, 'was started again');
    await showing(page, 'boat');
    // Only a style that has a name is saved without a question.
    await page.keyboard.press('Control+s');
    await says(page, 'Saved “mine”');

    await page.evaluate(() => (location.hash = 'scene=boat&style=none&set=strength%3D0.5&sun=10,20'));
    await linking(page, /sun=10,20&ground/);
    await page.goto('about:blank');
    await page.goto(server.address);
    await linking(page, /scene=boat&style=none&set=strength%3D0.5&.*sun=10,20/);
    await page.close();
  });

  test('fingers orbit, pinch and pick a style on a phone', async () => {
    const phone = { viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true };
    const { page } = await openTab(browser, 'webgl2', phone);
    await page.goto(`${server.address}#scene=boat&style=none`);
    await showing(page, 'boat');
    const devtools = await page.context().newCDPSession(page);
    const swipe = async (fingersAt) => {
      for (const [step, type] of ['touchStart', 'touchMove', 'touchMove', 'touchMove', 'touchEnd'].entries()) {
        await devtools.send('Input.dispatchTouchEvent', { type, touchPoints: step < 4 ? fingersAt(step) : [] });
        await page.evaluate(
          () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
        );
      }
    };
    await swipe((step) => [{ x: 100 + 30 * step, y: 150 }]);
    await linking(page, /eye=/);
    const sightLine = () => {
      const [eye, target] = ['eye', 'target'].map((key) => linkOf(page).get(key).split(',').map(Number));
      const [x, y, z] = eye.map((value, axis) => value - target[axis]);
      return { distance: Math.hypot(x, y, z), azimuth: Math.atan2(x, z) };
    };
    const turned = sightLine();
    await swipe((step) => [-1, 1].map((side) => ({ x: 195 + side * (30 + 25 * step), y: 150, id: side + 1 })));
    await page.waitForURL(() => sightLine().distance < turned.distance / 2);
    assert.ok(Math.abs(sightLine().azimuth - turned.azimuth) < 1e-4);
    await page.touchscreen.tap(250, 495);
    await page.waitForURL(/style=(?!none)/);
    await page.close();
  });

  test('the progress bar fills, and a browser with neither back end is told so', async () => {
    const { page } = await openTab(browser, 'neither');
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.route('**/*.wasm', async (route) => {
      await page.waitForSelector('progress[value="0"]');
      await route.continue();
    });
    await page.goto(server.address);
    await page.getByRole('alert').filter({ hasText: 'needs WebGPU or WebGL2' }).waitFor();
    assert.equal(await page.$eval('progress', (bar) => bar.position), 1);
    await page.close();
  });
});
