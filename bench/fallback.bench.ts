// How soon a pupil is editing and hearing where a filter blocks WebSockets, beside the same on an open network.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request as forward, type IncomingMessage } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import { chromium, expect, type Browser } from '@playwright/test';
import { findBrowser, QUIET_BROWSER } from '../scripts/browser.ts';
import { emptyDataFolder, removeFolder } from '../tests/support/data-folder.ts';
import { attachProbe, readProbe } from '../tests/support/probe.ts';
import { startServer } from '../tests/support/serve.ts';
import { quantile, report } from './report.ts';

const ROUNDS = 5;
const PATIENCE_MS = 60_000;
/** From RFC 6455. */
const HANDSHAKE_SUFFIX = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

type Filter = (request: IncomingMessage, socket: Duplex, port: number) => void;

const FILTERS: Record<string, Filter> = {
  allowed({ url, headers }, socket, port) {
    const server = connect(port, '127.0.0.1');
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    server.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    pipeline(socket, server, socket, () => undefined);
  },
  refused: (_request, socket) => void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n'),
  'opened, and carry nothing'({ headers }, socket) {
    const accept = createHash('sha1').update(`${headers['sec-websocket-key']}${HANDSHAKE_SUFFIX}`).digest('base64');
    const lines = ['HTTP/1.1 101 Switching Protocols', 'Upgrade: websocket', 'Connection: Upgrade'];
    socket.resume().write([...lines, `Sec-WebSocket-Accept: ${accept}`, '\r\n'].join('\r\n'));
  },
  'never answered': (_request, socket) => void socket.resume(),
};

/** A school's web filter, which passes plain requests and treats WebSockets in its own way. */
async function startFilter(port: number, filter: Filter): Promise<{ port: number; close: () => void }> {
  const proxy = createServer((request, response) => {
    const { url: path, method, headers } = request;
    const onward = forward({ host: '127.0.0.1', port, path, method, headers }, (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode ?? 502, answer.headers), () => undefined),
    );
    request.pipe(onward).on('error', () => response.destroy());
  });
  proxy.on('upgrade', (request, socket) =>
    filter(
      request,
      socket.on('error', () => socket.destroy()),
      port,
    ),
  );
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return { port: (proxy.address() as AddressInfo).port, close: () => proxy.close() };
}

/** Seconds from pressing Join, with nothing in the browser's cache. */
async function visit(browser: Browser, url: string, name: string): Promise<{ saved: number; heard: number }> {
  const context = await browser.newContext();
  await attachProbe(context);
  const page = await context.newPage();
  await page.goto(url);
  await page.getByLabel('Your name').fill(name);
  const joined = Date.now();
  await page.getByRole('button', { name: 'Join' }).click();
  await page.getByRole('textbox', { name: 'Your part' }).fill('sample :bd_haus');
  await page.getByRole('status').getByText('saved', { exact: true }).waitFor();
  const saved = (Date.now() - joined) / 1000;
  await page.getByRole('button', { name: 'Run' }).click();
  await expect.poll(async () => (await readProbe(page)).onsets.length, { timeout: PATIENCE_MS }).toBeGreaterThan(0);
  const [onset = NaN] = (await readProbe(page)).onsets;
  await page.getByRole('button', { name: 'Stop' }).click();
  await context.close();
  return { saved, heard: (onset - joined) / 1000 };
}

export async function run(): Promise<void> {
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: QUIET_BROWSER });
  const folder = await emptyDataFolder();
  const server = await startServer(['--demo', '--port', '0', '--data', folder], { TUTTI_BACKUP_MINUTES: '0' });
  const rows: Record<string, Record<string, number>> = {};
  let pupils = 0;
  try {
    for (const [name, filter] of Object.entries(FILTERS)) {
      const proxy = await startFilter(server.port(), filter);
      const visits: { saved: number; heard: number }[] = [];
      while (visits.length < ROUNDS) {
        visits.push(await visit(browser, `http://127.0.0.1:${proxy.port}${server.path('join')}`, `Pupil ${++pupils}`));
      }
      proxy.close();
      const seconds = (what: 'saved' | 'heard', share: number): number =>
        Number(
          quantile(
            visits.map((times) => times[what]),
            share,
          ).toFixed(1),
        );
      const worst = seconds('heard', 1);
      rows[name] = { 'saved, median': seconds('saved', 0.5), 'heard, median': seconds('heard', 0.5), worst };
      if (name === 'allowed') continue;
      const peer = { label: 'WebSockets allowed', value: rows.allowed?.worst ?? NaN };
      const title = `From Join to the first sound of a typed part, worst of ${ROUNDS} (goal: 10 s)`;
      report(title, 's', { label: `WebSockets ${name}`, value: worst }, peer);
    }
    console.table(rows);
  } finally {
    await browser.close();
    await server.stop();
    removeFolder(folder);
  }
}
