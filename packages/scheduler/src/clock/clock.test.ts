import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ClockFollower, OutputClock } from '../index.ts';

/** Pings by the follower's own plan from true time `from` to `until`, calling `look` around each answer. */
function follow(clock, { from = 0, until, local, delay, room = (t) => t, look = () => {} }) {
  const flights = [];
  for (let t = from; t < until; t += clock.pinged()) {
    const arrival = t + delay();
    flights.push({ sent: t, arrival, back: arrival + delay() });
  }
  for (const { sent, arrival, back } of flights.sort((a, b) => a.back - b.back)) {
    look(back);
    clock.add({ sentAt: local(sent), answeredAt: room(arrival), receivedAt: local(back) });
    look(back);
  }
}

/** From 5 to 80 ms, with a heavy tail. */
function jitter(seed) {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 1e6 })), { seed, numRuns: 4000 });
  let index = 0;
  return () => Math.min(0.08, 0.005 * (draws[index++ % draws.length] / 1e6) ** -0.8);
}

describe('ClockFollower', () => {
  test('is within 2 ms from 2 s on and never steps back, whatever the offset and rate', () => {
    let looks = 0;
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: -900, max: 900 }),
        fc.integer({ min: -250, max: 250 }),
        (seed, offset, ppm) => {
          const clock = new ClockFollower();
          const local = (t) => 1000 + offset + t * (1 + ppm / 1e6);
          let last = -Infinity;
          let worst = 0;
          const look = (t) => {
            if (!clock.ready) return;
            const reading = clock.roomTimeAt(local(t));
            expect(reading).toBeGreaterThanOrEqual(last - 1e-9);
            last = reading;
            if (t > 2) worst = Math.max(worst, Math.abs(reading - t));
            looks++;
          };
          follow(clock, { until: 400, local, delay: jitter(seed), look });
          expect([worst < 0.002, clock.take, clock.uncertainty < 0.002]).toEqual([true, 0, true]);
        },
      ),
      { seed: 1, numRuns: 15 },
    );
    expect(looks).toBeGreaterThan(10_000);
  });

  test('sends less than a ping a second over an hour, and its rate carries it through five minutes without any', () => {
    const clock = new ClockFollower();
    const local = (t) => t * (1 + 250e-6);
    let looks = 0;
    follow(clock, { until: 3600, local, delay: jitter(2), look: () => looks++ });
    expect(looks / 2).toBeLessThan(3600);
    expect(Math.abs(clock.roomTimeAt(local(3900)) - 3900)).toBeLessThan(0.001);
  });

  test.each([40, -40, 0.1])('starts a new take when a clock jumps by %d s', (jump) => {
    const clock = new ClockFollower();
    follow(clock, { until: 60, local: (t) => t, delay: jitter(3) });
    follow(clock, { from: 61, until: 80, local: (t) => t, room: (t) => t + jump, delay: jitter(4) });
    expect(clock.take).toBe(1);
    expect(Math.abs(clock.roomTimeAt(81) - 81 - jump)).toBeLessThan(0.002);
  });

  test('an answer that is seconds late moves nothing', () => {
    const clock = new ClockFollower();
    follow(clock, { until: 60, local: (t) => t, delay: jitter(5) });
    clock.add({ sentAt: 60.5, answeredAt: 60.51, receivedAt: 64 });
    expect([clock.take, Math.abs(clock.roomTimeAt(65) - 65) < 0.001]).toEqual([0, true]);
  });
});

describe('OutputClock', () => {
  test('allows for output delay, and ignores a stray reading', () => {
    const clock = new OutputClock(100);
    for (let step = 1; step <= 20; step++) {
      const audio = step * 0.02;
      clock.observe(audio, 100 + audio + (step === 20 ? 0.5 : 0.04), 100 + audio);
    }
    expect(clock.audioTimeAt(101)).toBeCloseTo(0.96, 9);
  });

  test('notices a standstill within 2 s, and starts afresh after it', () => {
    const clock = new OutputClock(0);
    for (let t = 0; t < 5; t += 0.02) clock.observe(Math.min(t, 3), t, t);
    expect([clock.stalled(4), clock.stalled(5)]).toEqual([false, true]);
    for (let t = 5; t < 5.11; t += 0.02) clock.observe(t - 1.99, t, t);
    expect([clock.stalled(5.1), clock.ready]).toEqual([false, true]);
    expect(clock.audioTimeAt(6)).toBeCloseTo(4.01, 9);
  });
});
