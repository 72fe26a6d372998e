// One room's process. It starts as a spare, and is told its room when a pupil first presses Run.
import { EngineHost, warmUp } from '@tutti/lang';
import type { FromWorker, ToWorker } from '@tutti/protocol';
import { loadParser } from '../../base/installation/prism.ts';
import { roomClock } from '../../features/live-rooms/music/room-clock.ts';

// Ctrl+C reaches the whole process group, and the server decides when a room ends.
process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const parser = await loadParser();
warmUp(parser);
let host: EngineHost | undefined;
const send = (reply: FromWorker): void => void process.send?.(reply);

// Node holds messages back until there is a listener.
process.on('message', (message: ToWorker) => {
  if (message.type !== 'open') return host?.handle(message);
  host = new EngineHost(message, {
    parser,
    now: roomClock(message.origin),
    timers: { setTimeout, clearTimeout },
    send,
    worksAhead: true,
    onTake: (at, taken) => send({ type: 'took', at, message: taken }),
  });
});
// A first heartbeat tells the pool that it has loaded.
send({ type: 'status', changed: [] });
