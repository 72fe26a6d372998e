import { audioUrl } from '../../base/api/audio-assets.ts';
import { SAMPLE_CACHE } from '../../base/api/sample-cache.ts';
import { SAMPLE_NAMES } from '../../base/language/catalogue.ts';
import { Store } from '../../base/state/store.ts';
import { translationUrls } from '../../base/translation/page-language.ts';

/** With `some-sounds` the page works offline, but only with the samples that have been played or kept so far. */
export type Offline = { state: 'not-yet' | 'some-sounds' | 'ready' } | { state: 'keeping'; share: number };

export const offline = new Store<Offline>({ state: 'not-yet' });

/** Browsers allow this only over HTTPS. */
const isPossible = (): boolean => 'serviceWorker' in navigator && 'caches' in window;

const wantsLittleData = (): boolean =>
  (navigator as { connection?: { saveData?: boolean } }).connection?.saveData ?? false;

async function missingSamples(): Promise<string[]> {
  const kept = new Set((await (await caches.open(SAMPLE_CACHE)).keys()).map(({ url }) => url));
  return SAMPLE_NAMES.map((name) => audioUrl(`samples/${name}.flac`)).filter((url) => !kept.has(url));
}

/** Finds what an earlier visit has kept, and downloads nothing. */
export async function lookOffline(): Promise<void> {
  if (!isPossible() || !navigator.serviceWorker.controller) return;
  const state = (await missingSamples()).length > 0 ? 'some-sounds' : 'ready';
  if (offline.get().state === 'not-yet') offline.set({ state });
}

async function keepPage(): Promise<void> {
  const { installing, active } = await navigator.serviceWorker.register('offline-worker.js');
  if (active || !installing) return;
  await new Promise((resolve, reject) => {
    installing.addEventListener('statechange', () => {
      if (installing.state === 'activated') resolve(undefined);
      if (installing.state === 'redundant') reject(new Error('The page could not be kept.'));
    });
  });
}

/** The service worker keeps only the translations that are used, and these were loaded before it began. */
async function keepTranslations(): Promise<void> {
  for (const url of translationUrls()) await (await fetch(url)).blob();
}

/** One at a time, so that a sound that is wanted now does not queue behind them. */
async function keepSamples(): Promise<void> {
  const cache = await caches.open(SAMPLE_CACHE);
  const missing = await missingSamples();
  for (const [index, url] of missing.entries()) {
    offline.set({ state: 'keeping', share: 1 - (missing.length - index) / SAMPLE_NAMES.length });
    await cache.add(url);
  }
}

/** Keeps the page, and then the samples. Called again after a failure, it carries on from where it was. */
export async function keepOffline({ evenOnLittleData = false } = {}): Promise<void> {
  const before = offline.get().state;
  if (!isPossible() || before === 'keeping') return;
  let reached = before;
  if (before === 'not-yet') offline.set({ state: 'keeping', share: 0 });
  try {
    await keepPage();
    await keepTranslations();
    if (before === 'not-yet') reached = 'some-sounds';
    if (wantsLittleData() && !evenOnLittleData) return;
    await keepSamples();
    reached = 'ready';
  } catch {
    // With no network or no room, the status says how far it got.
  } finally {
    offline.set({ state: reached });
  }
}
