// From a key in one editor to the text in another: Tutti, which checks and stores it, beside the stock server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort } from '../tests/support/services.ts';
import { Editor, KEYSTROKE_MS } from './load/editor.ts';
import { RoomClient } from './load/room-client.ts';
import { openSchool } from './load/school.ts';
import { quantile, report } from './report.ts';

const WRITERS = 30;
const WATCHERS_EACH = 2;
const ROUNDS = 4;
const KEYS_A_ROUND = 50;

/** A writer and its watchers. */
type Desk = Editor[];

/** Has each writer type, and returns the milliseconds that each key took to reach each watcher. */
async function typeRound(desks: Desk[]): Promise<number[]> {
  const delays: number[] = [];
  const typing = desks.map(async ([writer, ...watchers], place) => {
    if (!writer) return;
    const typedAt = new Map<number, number>();
    const observers = watchers.map(
      ({ text }) =>
        () =>
          delays.push(performance.now() - (typedAt.get(text.length) ?? NaN)),
    );
    watchers.forEach(({ text }, index) => text.observe(observers[index] as () => void));
    await delay((place * KEYSTROKE_MS) / desks.length);
    for (let key = 0; key < KEYS_A_ROUND; key++) {
      typedAt.set(writer.text.length + 1, performance.now());
      writer.type('a');
      await delay(KEYSTROKE_MS);
    }
    watchers.forEach(({ text }, index) => text.unobserve(observers[index] as () => void));
  });
  await Promise.all(typing);
  return delays;
}

export async function run(): Promise<void> {
  const [school, port] = [await openSchool(), await freePort()];
  const stockServer = spawn(process.execPath, ['node_modules/@y/websocket-server/src/server.js'], {
    env: { HOST: '127.0.0.1', PORT: `${port}` },
  });
  await once(stockServer.stdout, 'data');

  const members = await school.newRoom(WRITERS);
  const clients = members.map((member) => new RoomClient(school.host, member, () => undefined));
  const parts = await Promise.all(clients.map((client) => client.enter()));
  const desks = (open: (part: string, seat: number) => Editor): Desk[] =>
    parts.map((part, seat) =>
      Array.from({ length: 1 + WATCHERS_EACH }, (_, next) => open(part, (seat + next) % WRITERS)),
    );
  const sides = [
    desks((part, seat) => new Editor(`http://${school.host}`, part, members[seat]?.cookie)),
    desks((part) => new Editor(`http://127.0.0.1:${port}`, part)),
  ];
  const editors = sides.flat(2);
  await Promise.all(editors.map((editor) => editor.synced()));

  const ours: number[] = [];
  const stock: number[] = [];
  // In turn, so that both meet the same machine. The first round only warms them up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, side] of sides.entries()) {
      const delays = await typeRound(side);
      if (round > 0) (index === 0 ? ours : stock).push(...delays);
    }
  }
  const saves = editors.reduce((sum, { receipts }) => sum + receipts.length, 0);
  console.log(`${ours.length} and ${stock.length} deliveries; Tutti confirmed ${saves} saves meanwhile.`);
  for (const share of [0.5, 0.95, 0.99])
    report(
      `p${100 * share}`,
      'ms',
      { label: 'Tutti', value: quantile(ours, share) },
      { label: 'y-websocket 0.1.1', value: quantile(stock, share) },
      share < 0.99 ? 'at most 1.5' : undefined,
    );

  for (const line of [...editors, ...clients]) line.close();
  stockServer.kill();
  await school.close();
}
