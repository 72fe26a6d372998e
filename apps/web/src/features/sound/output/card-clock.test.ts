import { expect, test } from 'vitest';
import { CardClock } from './card-clock.ts';

const STARTED = 3;

/** A card whose sample for time t is heard at `heardAt(t)`, and which is written `buffer` seconds at a time. */
function simulate({ latency, buffer, says, ppm = 200 }) {
  const state = { now: STARTED, hummingSince: Infinity, latency };
  const heardAt = (t) => STARTED + state.latency + t * (1 + ppm / 1e6);
  const steps = () => Math.floor((state.now - STARTED) / (1 + ppm / 1e6) / buffer);
  const card = says({ state, heardAt, steps, written: () => steps() * buffer });
  const clock = new CardClock(card, () => (state.hummingSince = state.now), STARTED);
  let turn = 0;
  /** Reads as the player does, and gives the worst error in milliseconds over the last second. */
  function run(seconds) {
    const errors = [];
    for (const end = state.now + seconds; state.now < end;) {
      state.now += clock.ready ? 0.038 + 0.018 * ((++turn * 0.618) % 1) : 0.005;
      clock.read(state.now);
      if (state.now > end - 1) errors.push(Math.abs(heardAt(clock.audioTimeAt(state.now)) - state.now));
    }
    return 1000 * Math.max(...errors);
  }
  return { state, clock, run };
}

const chromium = ({ heardAt, steps, written }) => ({
  baseLatency: 0.04,
  outputLatency: 0.072,
  get currentTime() {
    return written();
  },
  // Its resampler holds back up to a buffer, which the stamp leaves out.
  getOutputTimestamp: () => {
    const contextTime = written() - 0.14;
    return { contextTime, performanceTime: 1000 * (heardAt(contextTime) - 0.04 * (((10 - (steps() % 11)) / 11) % 1)) };
  },
});

const firefox = ({ state, heardAt, written }) => {
  let measured;
  return {
    baseLatency: 0,
    get currentTime() {
      return written();
    },
    get outputLatency() {
      // It is measured once, and is far out while the stream starts.
      return (measured ??= heardAt(written()) - state.now + (written() < 0.3 ? 0.025 : 0));
    },
    getOutputTimestamp() {
      const { outputLatency } = this;
      return { contextTime: written() - outputLatency, performanceTime: 1000 * (state.now - outputLatency) };
    },
  };
};

const webkitGtk = ({ state, written }) => ({
  baseLatency: 128 / 48_000,
  outputLatency: 0,
  get currentTime() {
    if (state.now < state.hummingSince) return written();
    // From a second later, it waits every 25 ms for the card to ask for more.
    return written() + 0.06 - (state.now > state.hummingSince + 1 ? Math.floor((written() % 0.025) * 375) / 375 : 0);
  },
  getOutputTimestamp: () => ({ contextTime: written(), performanceTime: 1000 * (state.now + written()) }),
});

const oldSafari = ({ state, written }) => ({
  baseLatency: 128 / 48_000,
  get currentTime() {
    return written();
  },
  getOutputTimestamp: () => ({ contextTime: written() / 48_000, performanceTime: 1000 * state.now }),
});

test.each([
  ['Chromium', { says: chromium, latency: 0.14, buffer: 0.04 }],
  ['Firefox', { says: firefox, latency: 0.04, buffer: 0.01875 }],
  ['WebKitGTK', { says: webkitGtk, latency: 0.027, buffer: 128 / 48_000 }],
  ['an older Safari', { says: oldSafari, latency: 0.015, buffer: 128 / 48_000 }],
])('what %s says of its card puts a sample within 5 ms, soon after the start and after ten minutes', (_, card) => {
  const { clock, run } = simulate(card);
  run(2.2);
  expect(clock.ready).toBe(true);
  expect(run(1)).toBeLessThan(5);
  expect(run(600)).toBeLessThan(5);
});

test('a card that slips is followed', () => {
  const { state, run } = simulate({ says: chromium, latency: 0.14, buffer: 0.04 });
  run(5);
  state.latency += 0.08;
  expect(run(3)).toBeLessThan(5);
});
