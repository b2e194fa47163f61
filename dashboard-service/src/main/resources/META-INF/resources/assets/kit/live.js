// Keeps a page current. It asks again every few seconds, which needs no connection held open through proxies.

import { Refusal } from './api.js';
import { fill, notice } from './dom.js';

const PAUSE_MILLIS = 2000;

/** Shows what keeps the page from being current, or with no error, that nothing does. */
export function report(error) {
  const banner = document.getElementById('connection');
  const text = error ? error.message : '';
  if (banner.dataset.text !== text) fill(banner, error && notice('warn', null, text));
  banner.dataset.text = text;
}

/**
 * Runs `refresh(signal)` now and after each pause while the tab is in view, until `leaving` is aborted or it returns
 * true. Returns a function that gives up the run under way and starts another at once.
 */
export function live(leaving, refresh) {
  let timer;
  let current;
  let finished = false;
  const stop = () => {
    clearTimeout(timer);
    current?.abort();
  };
  async function run() {
    stop();
    if (leaving.aborted) return;
    const { signal } = (current = new AbortController());
    try {
      finished = (await refresh(signal)) === true;
      report(null);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Refusal)) console.error(error);
      if ([401, 403, 499].includes(error.status)) {
        dispatchEvent(new CustomEvent('wallflux-denied', { detail: error }));
        return;
      }
      report(new Error(`${error.message} What you see may be out of date; trying again.`));
    }
    if (!finished && !signal.aborted) timer = setTimeout(() => document.hidden || run(), PAUSE_MILLIS);
  }
  leaving.addEventListener('abort', stop);
  document.addEventListener('visibilitychange', () => document.hidden || finished || run(), { signal: leaving });
  run();
  return run;
}
