// WebAssembly cannot go on after a trap, such as running out of memory. The page then loads itself again, and its
// address brings back the style and the view.

import { showMessage } from './cover.js';

/** A second crash this soon after the viewer was shown again would only be followed by a third. */
const SHORTEST_RUN_MS = 30_000;
const MARK = 'crashed';

const followsCrash = history.state === MARK;
let hasTrapped = false;
let shownAt = Infinity;

export function noteShown(): void {
  shownAt = Math.min(shownAt, performance.now());
}

export const hasCrashed = (): boolean => hasTrapped;

/** Gives what to tell the user, if this run follows a crash. */
export function recoverFromCrashes(): string | undefined {
  const recover = (error: unknown) => {
    if (hasTrapped || !(error instanceof WebAssembly.RuntimeError)) return;
    hasTrapped = true;
    if (followsCrash && performance.now() - shownAt < SHORTEST_RUN_MS) {
      history.replaceState(null, '', location.pathname + location.search);
      return showMessage('The viewer has stopped twice. Load the page again to start afresh, or try another browser.');
    }
    history.replaceState(MARK, '');
    location.reload();
  };
  window.addEventListener('error', (event) => recover(event.error));
  window.addEventListener('unhandledrejection', (event) => recover(event.reason));
  history.replaceState(null, '');
  return followsCrash
    ? 'The viewer stopped, and was started again. If a file was being read, it may be too large.'
    : undefined;
}
