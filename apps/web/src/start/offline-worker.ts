// The home site's service worker. It keeps the page and its code whole, a version at a time, and the samples apart.
import { SAMPLE_CACHE } from '../base/api/sample-cache.ts';

/** `tutti site` writes this above the built script, so the script changes whenever one of the files does. */
declare const SITE: { version: string; files: string[] };

// The page's types have no service worker, and the two sets cannot be loaded together.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(answer: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** One host may have several sites. */
const PREFIX = `tutti ${scope} `;
const CACHE = PREFIX + SITE.version;
const PAGE = 'index.html';

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  // Only the assets have their version in their names, so that the browser's own copies of them will do.
  await cache.addAll(
    SITE.files.map((file) => new Request(file, file.startsWith('assets/') ? {} : { cache: 'no-cache' })),
  );
  // Some hosts redirect index.html to its folder, and a browser will not show a page that is marked as redirected.
  const page = await cache.match(PAGE);
  if (page?.redirected) await cache.put(PAGE, new Response(await page.blob(), page));
}

/** A new version waits until no tab shows the old one, so nothing still needs the old one's files. */
async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(event: WorkerEvent, file: string): Promise<Response> {
  const isSample = file.startsWith('audio/samples/');
  const cache = await caches.open(isSample ? SAMPLE_CACHE : CACHE);
  const kept = await cache.match(file, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(event.request);
  const isWorthKeeping = isSample || file.startsWith('assets/translation-');
  if (isWorthKeeping && response.status === 200)
    event.waitUntil(cache.put(file, response.clone()).catch(() => undefined));
  return response;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  event.respondWith(answer(event, url.slice(scope.length).replace(/[?#].*/, '') || PAGE));
});
