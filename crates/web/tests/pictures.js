// Pictures to compare, from the browser and from the program.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

import { PNG } from 'pngjs';

export const SCRATCH = mkdtempSync(path.join(tmpdir(), 'painterly-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Two pictures of one thing, from different drivers, agree at least this well. */
const LEAST_DB = 35;

export const decode = (bytes) => PNG.sync.read(bytes);

/** What `painterly render` makes of these arguments. */
export function native(...words) {
  const output = path.join(SCRATCH, 'native.png');
  execFileSync(process.env.PAINTERLY, ['render', ...words, '-o', output], { stdio: 'pipe' });
  return decode(readFileSync(output));
}

export function crop(picture, left, top, width, height) {
  const part = new PNG({ width, height });
  PNG.bitblt(picture, part, left, top, width, height, 0, 0);
  return part;
}

/** Over red, green and blue. */
export function psnr(a, b) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  const squares = a.data.reduce((sum, value, index) => sum + (index % 4 < 3 ? (value - b.data[index]) ** 2 : 0), 0);
  return 10 * Math.log10((255 ** 2 * 3 * a.width * a.height) / squares);
}

export function assertAlike(test, what, a, b) {
  const words = `${what}: ${psnr(a, b).toFixed(1)} dB`;
  test.diagnostic(words);
  assert.ok(psnr(a, b) >= LEAST_DB, words);
}

export function assertUnlike(what, a, b) {
  assert.ok(psnr(a, b) < LEAST_DB - 5, `${what}: ${psnr(a, b).toFixed(1)} dB`);
}
