// Chromium on its software GPU, and a server for it.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';

import { chromium } from 'playwright-core';

export const BACKENDS = ['webgpu', 'webgl2'];
export const BUILT = process.env.PAINTERLY_WEB ?? assert.fail('run these tests with `scripts/web test`');
export const ROOT = path.resolve(import.meta.dirname, '../../..');

/** A software GPU on two cores takes its time over a first frame. */
const PATIENCE_MS = 120_000;

const SOFTWARE_GPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--use-vulkan=swiftshader',
  '--enable-unsafe-swiftshader',
];

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

export function launch(flags = SOFTWARE_GPU) {
  const name = process.env.CHROMIUM ?? 'chromium';
  const places = process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, name));
  const executablePath = places.find(existsSync) ?? assert.fail('install Chromium, or name it in CHROMIUM');
  return chromium.launch({ executablePath, args: [...flags, '--disable-quic'] });
}

/** Serves a folder from below the root, as a project's pages are served. */
export async function serve(folder) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = path.join(folder, pathname.replace(/^\/site\//, '').replace(/^$/, 'index.html'));
    if (!pathname.startsWith('/site/') || !statSync(file, { throwIfNoEntry: false })?.isFile()) {
      return response.writeHead(404).end();
    }
    response.writeHead(200, { 'Content-Type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { address: `http://127.0.0.1:${server.address().port}/site/`, close: () => server.close() };
}

/** A tab that notes its requests and its errors. On the back end `webgl2`, it has no WebGPU at all. */
export async function openTab(browser, backend, settings = {}) {
  const page = await browser.newPage(settings);
  page.setDefaultTimeout(PATIENCE_MS);
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  page.on('pageerror', (error) => errors.push(error.message));
  // WebGPU and WebGL2 report a refused call as a warning.
  const isComplaint = (line) => line.type() === 'error' || (line.type() === 'warning' && /invalid/i.test(line.text()));
  page.on('console', (line) => isComplaint(line) && errors.push(line.text()));
  await page.addInitScript((backend) => {
    if (backend !== 'webgpu') return delete Navigator.prototype.gpu;
    const request = GPUAdapter.prototype.requestDevice;
    GPUAdapter.prototype.requestDevice = async function (...rest) {
      return (window.latestDevice = await request.apply(this, rest));
    };
  }, backend);
  return { page, requests, errors };
}

/** Takes the device or the context away from the tab's canvas. A context is given back a moment later. */
export function loseGpu(page) {
  return page.evaluate(() => {
    if (window.latestDevice) return window.latestDevice.destroy();
    const extension = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context');
    extension.loseContext();
    setTimeout(() => extension.restoreContext(), 500);
  });
}
