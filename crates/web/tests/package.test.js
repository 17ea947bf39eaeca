// The npm package as it was packed, in a fresh project outside the checkout.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, describe, test } from 'node:test';

import { PNG } from 'pngjs';

import { BACKENDS, BUILT, launch, loseGpu, openTab, ROOT, serve } from './browser.js';
import { assertAlike, assertUnlike, crop, decode, native, psnr, SCRATCH } from './pictures.js';

const PACKED = path.join(
  BUILT,
  readdirSync(BUILT).find((name) => name.endsWith('.tgz')),
);
const PROJECT = path.join(SCRATCH, 'project');
const inProject = (name) => path.join(PROJECT, name);
const run = (...words) => execFileSync(words[0], words.slice(1), { cwd: PROJECT, encoding: 'utf8', stdio: 'pipe' });

/** The manual's examples for three.js, each as the lines of a diff. */
const EXAMPLES = [...readFileSync(path.join(ROOT, 'docs/web.md'), 'utf8').matchAll(/```diff\n(.*?)```/gs)].map(
  ([, diff]) => diff.split('\n'),
);

function makeProject() {
  cpSync(path.join(import.meta.dirname, 'project'), PROJECT, { recursive: true });
  const pages = ['index'];
  for (const [index, lines] of EXAMPLES.entries()) {
    for (const [name, leftOut] of [
      [`before-${index}`, '+'],
      [`after-${index}`, '-'],
    ]) {
      const script = lines.filter((line) => line[0] !== leftOut).map((line) => line.slice(1));
      writeFileSync(inProject(`${name}.js`), script.join('\n'));
      writeFileSync(inProject(`${name}.html`), readFileSync(inProject('index.html'), 'utf8').replace('main', name));
      pages.push(name);
    }
  }
  const settings = { base: './', build: { rolldownOptions: { input: pages.map((name) => `${name}.html`) } } };
  writeFileSync(inProject('vite.config.js'), `export default ${JSON.stringify(settings)};`);
  writeFileSync(inProject('package.json'), '{ "type": "module" }');
  const { devDependencies } = JSON.parse(readFileSync(path.join(import.meta.dirname, '../package.json')));
  const wanted = ['three', '@types/three', 'typescript'].map((name) => `${name}@${devDependencies[name]}`);
  run('npm', 'install', '--no-audit', '--no-fund', PACKED, 'vite@8', ...wanted);
  run('npx', 'vite', 'build');
  writeFileSync(
    inProject('dist/picture.png'),
    PNG.sync.write(native('builtin:still-life', '--style=none', '--size=320x240')),
  );
}

makeProject();
const PICTURE = inProject('dist/picture.png');
const [browser, server] = await Promise.all([launch(), serve(inProject('dist'))]);
after(() => Promise.all([browser.close(), server.close()]));

const fromAddress = (address) => decode(Buffer.from(address.split(',')[1], 'base64'));
const shown = async (page) => fromAddress(await page.evaluate(() => window.painter.canvas.toDataURL()));
const drawn = async (page, ...shift) => fromAddress(await page.evaluate((shift) => window.draw(...shift), shift));

/** It counts each call that could bring pixels back from the GPU, and notes the painter's textures on WebGPU. */
async function openHost(backend) {
  const tab = await openTab(browser, backend);
  await tab.page.addInitScript(() => {
    window.paintersTextures = new Set();
    const [{ createTexture }, { destroy }] = [GPUDevice.prototype, GPUTexture.prototype];
    GPUDevice.prototype.createTexture = function (descriptor) {
      const texture = createTexture.call(this, descriptor);
      if (descriptor.label?.startsWith('painterly')) window.paintersTextures.add(texture);
      return texture;
    };
    GPUTexture.prototype.destroy = function () {
      window.paintersTextures.delete(this);
      destroy.call(this);
    };
    window.readBacks = 0;
    const ways = { GPUBuffer: ['mapAsync'], WebGL2RenderingContext: ['readPixels', 'getBufferSubData'] };
    for (const [type, name] of Object.entries(ways).flatMap(([type, names]) => names.map((name) => [type, name]))) {
      const own = window[type].prototype[name];
      window[type].prototype[name] = function (...rest) {
        window.readBacks++;
        return own.apply(this, rest);
      };
    }
  });
  await tab.page.goto(server.address);
  return tab;
}

test('the package is at most 1.5 MB', (t) => {
  t.diagnostic(`${statSync(PACKED).size} bytes`);
  assert.ok(statSync(PACKED).size <= 1.5e6);
});

test('its types hold, and list the styles that the program has', async () => {
  run('npx', 'tsc', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'types.ts');
  const { styleNames } = await import(inProject('node_modules/painterly/built/index.js'));
  const listed = run(process.env.PAINTERLY, 'styles').trim().split('\n');
  assert.deepEqual(
    styleNames,
    listed.map((line) => line.trim().split(/\s/)[0]),
  );
});

for (const backend of BACKENDS) {
  describe(`pictures on ${backend}`, async () => {
    const { page, errors } = await openHost(backend);
    after(() => page.close());

    test('an image comes out in every style as the program paints it', async (t) => {
      await page.evaluate(async () => {
        await window.startPainter({ style: 'none', finish: true });
        await window.painter.paint(Object.assign(new Image(), { src: 'picture.png' }));
      });
      assert.equal(await page.evaluate(() => window.painter.backend), backend);
      for (const style of await page.evaluate(() => window.painterly.styleNames)) {
        await page.evaluate((style) => window.painter.setStyle(style), style);
        assertAlike(t, style, await shown(page), native(PICTURE, `--style=${style}`));
      }
    });

    test('a style file with a paper of its own is the same to the program', async (t) => {
      const file = await page.evaluate(async () => {
        window.painter.setStyle('kuwahara');
        window.painter.set('paper.picture', 'picture.png');
        window.painter.set('paper.strength', 0.9);
        await window.painter.setPicture('picture.png', Object.assign(new Image(), { src: 'picture.png' }));
        window.painter.setStyle(JSON.stringify(window.painter));
        return JSON.stringify(window.painter);
      });
      writeFileSync(inProject('dist/style.json'), file);
      assertAlike(t, 'own paper', await shown(page), native(PICTURE, `--style=${inProject('dist/style.json')}`));
      assert.equal(await page.evaluate(() => window.painter.get('paper.strength')), 0.9);
    });

    test('mistakes throw, and a lost GPU is reported and outlived', async (t) => {
      const before = await shown(page);
      await assert.rejects(
        page.evaluate(() => window.painter.setStyle('oyl')),
        /oil/,
      );
      await assert.rejects(
        page.evaluate(() => window.painter.set('kuwahara.radius', -1)),
        /radius/,
      );
      await assert.rejects(
        page.evaluate(() => window.painter.paint(new Image())),
        /cannot be loaded/,
      );
      assert.deepEqual(errors, []);
      await page.evaluate(() => (window.reported.length = 0));
      await loseGpu(page);
      await page.waitForFunction(() => window.reported.length > 0);
      assert.match(await page.evaluate(() => window.reported.join()), /stopped working/);
      // The canvas gets its size back only from a painting.
      await page.evaluate(() => (window.painter.canvas.width = 1));
      await page.waitForFunction(() => window.painter.canvas.width > 1);
      assertAlike(t, 'after the loss', await shown(page), before);
    });

    test('a video plays, and a canvas keeps its transparency', async () => {
      await page.evaluate(async () => {
        window.reported.length = 0;
        const source = Object.assign(document.createElement('canvas'), { width: 96, height: 64 });
        const pen = source.getContext('2d');
        window.fill = (fillStyle) => Object.assign(pen, { fillStyle }).fillRect(0, 0, 48, 64);
        window.fill('blue');
        window.painter.setStyle('painterly');
        window.source = source;
        await window.painter.paint(source);
      });
      const pixel = (picture, x) => [...crop(picture, x, 32, 1, 1).data];
      const half = await shown(page);
      assert.deepEqual([pixel(half, 10)[3], pixel(half, 90)[3]], [255, 0]);

      await page.evaluate(() => {
        const video = Object.assign(document.createElement('video'), { muted: true });
        video.srcObject = window.source.captureStream();
        document.body.append(video);
        setInterval(() => window.fill(window.color ?? 'blue'), 100);
        window.painter.play(video);
        return video.play();
      });
      for (const [color, channel] of [
        ['blue', 2],
        ['red', 0],
      ]) {
        await page.evaluate((color) => (window.color = color), color);
        // Only a video is opaque.
        for (let now, tries = 0; !(now && pixel(now, 10)[channel] > 150 && pixel(now, 90)[3] === 255); tries++) {
          assert.ok(tries < 300, `the video does not turn ${color}`);
          now = await page.waitForTimeout(200).then(() => shown(page));
        }
      }
      assert.deepEqual(await page.evaluate(() => [window.reported.length, window.readBacks]), [0, 0]);
    });
  });
}

const HOSTS = {
  'WebGPURenderer on webgpu': { backend: 'webgpu', usesComposer: false },
  'WebGPURenderer on webgl2': { backend: 'webgl2', usesComposer: false },
  'WebGLRenderer with EffectComposer': { backend: 'webgl2', usesComposer: true },
};

/** How well the painting of the wall agrees with itself, once the camera has moved along it. */
async function steadiness(page) {
  const [RIGHT, UP, MARGIN, SIDE] = [24, 8, 48, 160];
  // The second frame is the first that a painting could have disturbed.
  const picture = await drawn(page).then(() => drawn(page));
  await page.evaluate(() => window.hideBall());
  const [first, moved] = [await drawn(page), await drawn(page, RIGHT, UP)];
  const [here, there] = [crop(first, MARGIN, MARGIN, SIDE, SIDE), crop(moved, MARGIN - RIGHT, MARGIN + UP, SIDE, SIDE)];
  return { picture, decibels: psnr(here, there) };
}

/** With strokes large enough for a small picture, and no paper, which stays with the screen. */
async function paintBoldly(page) {
  await page.evaluate(() => {
    window.painter.setStyle('painterly');
    window.painter.set('stroke_size', 2);
    window.painter.set('paper.enabled', false);
  });
}

let firstPainting;
for (const [name, host] of Object.entries(HOSTS)) {
  describe(name, () => {
    test('it paints the finished frame, leaves three.js as it was, and reads nothing back', async (t) => {
      const { page, errors } = await openHost(host.backend);
      await page.evaluate((host) => window.startThree(host), host);
      const plain = await drawn(page);
      await page.evaluate(() => window.addTwice());
      assertAlike(t, 'no second tone curve', await drawn(page), plain);

      // Without its noise this style makes no use of depth, so the program can paint the same from a picture.
      writeFileSync(inProject('plain.png'), PNG.sync.write(plain));
      await page.evaluate(() => {
        window.painter.setStyle('kuwahara');
        window.painter.set('kuwahara.noise', 0);
      });
      const expected = native(inProject('plain.png'), '--style=kuwahara', '--set=kuwahara.noise=0');
      assertAlike(t, 'against the program', await drawn(page), expected);

      await paintBoldly(page);
      const painted = await drawn(page);
      assertUnlike('the painting', painted, plain);
      assertAlike(t, 'against the first renderer', painted, (firstPainting ??= painted));
      await page.evaluate(() => window.resize(200));
      assert.equal((await drawn(page)).width, 200);
      await page.evaluate(() => window.resize(256));
      assertAlike(t, 'after a resize', await drawn(page), painted);
      assert.deepEqual(await page.evaluate(() => [window.readBacks, window.reported]), [0, []]);

      await page.evaluate(() => (window.painter.enabled = false));
      assertAlike(t, 'switched off', await drawn(page), plain);
      await page.evaluate(() => window.painter.dispose());
      assertAlike(t, 'disposed of', await drawn(page), plain);
      assert.deepEqual([errors, await page.evaluate(() => window.paintersTextures.size)], [[], 0]);
      await page.close();
    });

    test('an object with a strength of 0 is left unpainted, but not what stands before it', async (t) => {
      const { page, errors } = await openHost(host.backend);
      await page.evaluate((options) => window.startThree(options), { ...host, settings: { antialias: true } });
      const plain = await drawn(page);
      await page.evaluate(() => window.addPainterly({ effects: [{ type: 'edges' }] }));
      const painted = await drawn(page);
      await page.evaluate(() => window.dial(0, { strength: 0 }));
      const [wall, ball] = [(own) => crop(own, 20, 140, 100, 100), (own) => crop(own, 140, 60, 36, 36)];
      const directed = await drawn(page);
      assertUnlike('painted', wall(painted), wall(plain));
      assertAlike(t, 'the wall', wall(directed), wall(plain));
      assertAlike(t, 'the ball', ball(directed), ball(painted));
      await page.evaluate(() => window.dial(0));
      assertAlike(t, 'without dials', await drawn(page), painted);
      await assert.rejects(
        page.evaluate(() => window.dial(0, { size: 2 })),
        /no dial `size`/,
      );
      assert.deepEqual([errors, await page.evaluate(() => window.reported)], [[], []]);
      await page.close();
    });

    test('strokes stick to surfaces, also with multisampling and reversed depth', async (t) => {
      const measure = async (settings) => {
        const { page, errors } = await openHost(host.backend);
        await page.evaluate((options) => window.startThree(options).then(() => window.addPainterly()), {
          ...host,
          settings,
        });
        await paintBoldly(page);
        const result = await steadiness(page);
        assert.deepEqual([errors, await page.evaluate(() => window.reported)], [[], []]);
        return page.close().then(() => result);
      };
      // With logarithmic depth, the package paints without any.
      const loose = await measure({ logarithmicDepthBuffer: true });
      const [usual, other] = [
        await measure({ antialias: true }),
        await measure({ antialias: true, reversedDepthBuffer: true }),
      ];
      const words = `${usual.decibels.toFixed(1)} dB with depth, and ${loose.decibels.toFixed(1)} without`;
      t.diagnostic(words);
      assert.ok(usual.decibels > loose.decibels + 6, words);
      assertAlike(t, 'with reversed depth', other.picture, usual.picture);
    });
  });
}

test('EffectComposer paints again once its context is back', async (t) => {
  const { page } = await openHost('webgl2');
  await page.evaluate(() => window.startThree({ usesComposer: true }).then(() => window.addPainterly('kuwahara')));
  const before = await drawn(page);
  await page.$eval('canvas', (canvas) => canvas.addEventListener('webglcontextrestored', () => (window.isBack = true)));
  await loseGpu(page);
  await drawn(page);
  await page.waitForFunction(() => window.isBack);
  assertAlike(t, 'after the loss', await drawn(page), before);
  assert.match(await page.evaluate(() => window.reported.join()), /stopped working/);
  await page.close();
});

test('each of the manual’s examples paints a scene, with at most ten added lines', async () => {
  assert.equal(EXAMPLES.length, 2);
  for (const [index, lines] of EXAMPLES.entries()) {
    assert.ok(lines.filter((line) => line[0] === '+').length <= 10);
    const pictures = [];
    for (const name of ['before', 'after']) {
      const { page, errors } = await openTab(browser, 'webgpu', { viewport: { width: 320, height: 240 } });
      // The loop stops after its third frame, or the software GPU would fall ever further behind.
      await page.addInitScript(() => {
        const request = requestAnimationFrame;
        window.requestAnimationFrame = (call) => request((time) => !window.isStopped && call(time));
        const note = (type, name) => {
          const own = type.prototype[name];
          type.prototype[name] = function (...rest) {
            if ((window.draws = (window.draws ?? 0) + 1) === 1) request(() => request(() => (window.isStopped = true)));
            return own.apply(this, rest);
          };
        };
        note(GPURenderPassEncoder, 'drawIndexed');
        note(WebGL2RenderingContext, 'drawElements');
      });
      await page.goto(`${server.address}${name}-${index}.html`);
      await page.waitForFunction(() => window.isStopped, null, { polling: 100 });
      pictures.push(decode(await page.screenshot()));
      assert.deepEqual(errors, []);
      await page.close();
    }
    const decibels = psnr(...pictures);
    assert.ok(decibels > 18 && decibels < 35, `it should be the same scene, but painted: ${decibels} dB`);
  }
});
