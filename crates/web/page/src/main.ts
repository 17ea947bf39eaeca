// Loads the viewer, and keeps it on a canvas for as long as the page is open.

import { fetchWasmWithProgress, hideCover, showMessage } from './cover.js';
import { hasCrashed, noteShown, recoverFromCrashes } from './crash.js';
import { listenForFiles } from './files.js';
import init, { Viewer } from './wasm/viewer.js';

const BACKENDS = ['webgpu', 'webgl2'];
const REOPEN_AFTER_MS = 1000;
const NEITHER =
  'This page needs WebGPU or WebGL2, and this browser offers neither. ' +
  'Switch on its graphics acceleration, or try a recent Chrome, Edge, Firefox or Safari.';
const LOST = 'The GPU stopped working. The viewer goes on as soon as it is back; if it does not, load the page again.';

const wordsOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Returns when the device is lost. It says whether there was one. */
async function runOn(viewer: Viewer, backend: string): Promise<boolean> {
  // A canvas keeps its first context for good.
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.dataset.backend = backend;
  canvas.ariaLabel = 'The viewer';
  canvas.ariaLive = 'polite';
  try {
    await viewer.run(canvas, backend === 'webgpu', () => {
      hideCover();
      noteShown();
      canvas.focus();
    });
    return true;
  } catch (error) {
    console.info(`${backend} is not available: ${wordsOf(error)}`);
    return false;
  } finally {
    canvas.remove();
  }
}

async function keepRunning(viewer: Viewer): Promise<void> {
  const asked = new URLSearchParams(location.search).get('backend') ?? '';
  const backends = BACKENDS.includes(asked) ? [asked] : BACKENDS;
  let hasRun = false;
  while (!hasCrashed()) {
    for (const backend of backends) {
      if (await runOn(viewer, backend)) {
        hasRun = true;
        break;
      }
    }
    if (!hasRun) return showMessage(NEITHER);
    showMessage(LOST);
    await new Promise((resolve) => setTimeout(resolve, REOPEN_AFTER_MS));
  }
}

async function start(): Promise<Viewer> {
  const aboutCrash = recoverFromCrashes();
  await init({ module_or_path: fetchWasmWithProgress(new URL('wasm/viewer_bg.wasm', import.meta.url)) });
  const viewer = new Viewer();
  const followLink = () => viewer.followLink(location.hash.slice(1));
  followLink();
  if (aboutCrash) viewer.showError(aboutCrash);
  window.addEventListener('hashchange', followLink);
  window.addEventListener('beforeunload', (event) => {
    if (!hasCrashed() && viewer.hasUnsavedWork()) event.preventDefault();
  });
  return viewer;
}

const started = start();
// At once, or the browser would leave the page for a file that is dropped while the viewer loads.
listenForFiles(
  (files) =>
    void started.then((viewer) =>
      viewer.open(
        files.map(({ path }) => path),
        files.map(({ file }) => file),
      ),
    ),
  (error) => void started.then((viewer) => viewer.showError(`These files cannot be read (${wordsOf(error)}).`)),
);
void started.then(keepRunning, (error) =>
  showMessage(`The viewer cannot be loaded (${wordsOf(error)}). Load the page again.`),
);
