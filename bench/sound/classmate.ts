import { readFileSync } from 'node:fs';
import type { RunResult, Welcome } from '@tutti/protocol';
import { io } from 'socket.io-client';

const SOURCE = `with_fx :level, amp: 0 do\n${readFileSync('bench/workloads/pupil.rb', 'utf8')}\nend\n`;

/** Seats a pupil without a browser, whose part costs what a pupil's does and cannot be heard. It gives a way to leave. */
export async function seatClassmate(origin: string, joinPath: string, name: string): Promise<() => void> {
  const joined = await fetch(`${origin}/api${joinPath}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name }),
  });
  const { roomId: room } = (await joined.json()) as { roomId: string };
  const cookie = joined.headers.getSetCookie()[0]?.split(';')[0] ?? '';
  const socket = io(origin, {
    auth: { room, role: 'pupil' },
    query: { room },
    extraHeaders: { cookie },
    transports: ['websocket'],
    forceNew: true,
  });
  const { value: welcome } = (await socket.emitWithAck('enter', {})) as { value: Welcome };
  const part = welcome.parts.find(({ author }) => author.id === welcome.you.id)?.id;
  const { value: run } = (await socket.emitWithAck('run', { part, source: SOURCE })) as { value?: RunResult };
  if (!run?.started) throw new Error(`${name}'s part did not start.`);
  return () => void socket.close();
}
