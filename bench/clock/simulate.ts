import { install } from '@sinonjs/fake-timers';
import type { Follower } from './followers.ts';
import { noise, type Device } from './network.ts';

export interface Outcome {
  /** The error of each event from 2 s after joining, in seconds. */
  errors: number[];
  /** From then on, every event of the first minute was within 5 ms. */
  inTimeAfter: number;
  pings: number;
  stepsBack: number;
}

const EVENT_EVERY_MS = 250;
const COUNTED_FROM = 2;
const IN_TIME = 0.005;
const LOST_AFTER_MS = 5000;

/** Runs one follower on one device in virtual time, and reads its clock at four events a second. */
export async function simulate(follower: Follower, device: Device, seconds: number): Promise<Outcome> {
  const time = install({
    now: 0,
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
    loopLimit: 1e7,
  });
  // One of the peers draws its pauses from Math.random.
  const { random } = Math;
  Math.random = () => noise(Math.round(time.now), 7);
  const outcome: Outcome = { errors: [], inTimeAfter: 0, pings: 0, stepsBack: 0 };
  // Timers count whole milliseconds, so the rest of a delay is added to the clock while its answer is handled.
  let exact = 0;
  const now = (): number => Math.max(time.now / 1000, exact);

  const read = follower({
    now: () => device.clock(now()),
    ping() {
      outcome.pings++;
      const arrival = now() + (device.delay(now(), 'up') ?? NaN);
      const back = arrival + (device.delay(arrival, 'down') ?? NaN);
      return new Promise((resolve) => {
        if (Number.isNaN(back)) return void setTimeout(() => resolve(undefined), LOST_AFTER_MS);
        setTimeout(
          () => {
            exact = back;
            resolve(arrival);
          },
          Math.floor(back * 1000) - time.now,
        );
      });
    },
  });

  let last = -Infinity;
  setInterval(() => {
    const [t, reading] = [now(), read()];
    if (t < 60 && Math.abs(reading - t) > IN_TIME) outcome.inTimeAfter = t + EVENT_EVERY_MS / 1000;
    if (t < COUNTED_FROM) return;
    outcome.errors.push(Math.abs(reading - t));
    if (reading < last) outcome.stepsBack++;
    last = reading;
  }, EVENT_EVERY_MS);
  await time.tickAsync(seconds * 1000);
  time.uninstall();
  Math.random = random;
  return outcome;
}
