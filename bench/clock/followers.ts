import { createRequire } from 'node:module';
import { roomTime } from '@tutti/time';
import { ClockFollower, localTime } from '@tutti/scheduler';

/** What a follower has to work with. */
export interface Link {
  /** The device's clock, in seconds. */
  now(): number;
  /** Resolves to the room's time when the ping reached it, and to undefined after 5 s if either message is lost. */
  ping(): Promise<number | undefined>;
}

/** Starts following, and returns the function that reads room time. */
export type Follower = (link: Link) => () => number;

interface IrcamClient {
  start(send: (id: number, sentAt: number) => void, listen: (pong: (...values: number[]) => void) => void): void;
  getSyncTime(): number;
}

interface Timesync {
  send: (to: string, request: { id: number }) => Promise<void>;
  receive(reply: { id: number; result: number }): void;
  now(): number;
}

const require = createRequire(import.meta.url);
const { SyncClient } = require('@ircam/sync') as {
  SyncClient: new (now: () => number, options: object) => IrcamClient;
};
// Without a window, timesync asks for a package of promises that it does not depend on.
Reflect.set(globalThis, 'window', { Promise });
const timesync = require('timesync') as { create(options: object): Timesync };
Reflect.deleteProperty(globalThis, 'window');

export const tutti: Follower = (link) => {
  const clock = new ClockFollower();
  const ping = (): void => {
    const sentAt = localTime(link.now());
    void link.ping().then((answer) => {
      if (answer !== undefined) clock.add({ sentAt, answeredAt: roomTime(answer), receivedAt: localTime(link.now()) });
    });
    setTimeout(ping, clock.pinged() * 1000);
  };
  ping();
  return () => clock.roomTimeAt(localTime(link.now()));
};

const ircam =
  (options: object): Follower =>
  (link) => {
    const client = new SyncClient(() => link.now(), options);
    let pong: (...values: number[]) => void;
    client.start(
      (id, sentAt) => void link.ping().then((answer) => answer !== undefined && pong(id, sentAt, answer, answer)),
      (listener) => (pong = listener),
    );
    return () => client.getSyncTime();
  };

/** Its default is five pings an hour, so it is given the ping a second that Tutti has. */
const withTimesync: Follower = (link) => {
  const client = timesync.create({
    server: 'room',
    interval: 10_000,
    repeat: 10,
    delay: 500,
    now: () => link.now() * 1000,
  });
  client.send = async (_to, { id }) => {
    const answer = await link.ping();
    if (answer === undefined) throw new Error('The ping was lost.');
    client.receive({ id, result: answer * 1000 });
  };
  return () => client.now() / 1000;
};

export const PEERS: Record<string, Follower> = {
  '@ircam/sync': ircam({}),
  '@ircam/sync, 1 ping/s': ircam({ pingSeriesDelay: { min: 6, max: 9 }, estimationStability: 500e-6 }),
  'timesync, 1 ping/s': withTimesync,
};
