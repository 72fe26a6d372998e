import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SoundingNow } from '../src/index.ts';
import {
  control,
  decibels,
  frames,
  fx,
  into,
  kill,
  listen,
  open,
  peak,
  pitch,
  play,
  residual,
  rms,
  sample,
  synth,
} from './harness.ts';

const [{ renderer: veteran }, { renderer: newcomer, problems }] = [await open(), await open()];

function following(events) {
  const sounding = new SoundingNow();
  for (const event of events) sounding.add(event);
  return sounding;
}

/** What is heard by one who was there from the start, and by one who joins at `t`. */
async function join(events, t, until) {
  newcomer.reset(frames(t));
  newcomer.resume(following(events).from(t));
  const heard = { late: (await listen(newcomer, until)).between, whole: (await play(veteran, events, until)).between };
  expect(problems).toEqual([]);
  return heard;
}

/** The loudness of each 20 ms. */
const contour = (between, from, to) =>
  Float32Array.from({ length: Math.floor((to - from) * 50) }, (_, step) =>
    rms(between(from + step / 50, from + (step + 1) / 50)),
  );

describe('a newcomer', () => {
  test('hears the same samples once the notes that began without it have ended', async () => {
    const events = ['ana', 'ben'].flatMap((part) => {
      const filter = fx(0, 'lpf', { cutoff: 90 }, { part });
      const notes = Array.from({ length: 16 }, (_, step) => synth(step / 8, 'pluck', { release: 0.3 }, into(filter)));
      return [filter, { kind: 'channel', t: 0.1, part, level: 0.7 }, control(0.2, filter, { cutoff: 100 }), ...notes];
    });
    const { late, whole } = await join(events, 1.06, 2);
    expect(residual(late(1.6), whole(1.6))).toBeLessThan(-100);
  });

  test.each([{}, { rate: -0.7 }, { start: 0.2, finish: 0.9 }, { attack: 1, release: 0.5, rate: 0.5 }])(
    'enters a sample with %o at the right place',
    async (opts) => {
      const { late, whole } = await join([sample(0.013, 'loop_amen', opts)], 0.7, 1.1);
      expect(residual(late(0.8), whole(0.8))).toBeLessThan(-25);
    },
  );

  test.each([
    ['beep', { note: 81, attack: 1.5 }],
    ['beep', { note: 81, attack: 0.2, decay: 1, attack_level: 1.5, sustain_level: 0.3, sustain: 1 }],
    ['beep', { note: 81, attack: 0.1, sustain: 0.2, release: 1.5 }],
    ['beep', { note: 81, release: 6, env_curve: 2 }],
    ['tb303', { note: 69, release: 2 }],
    ['dull_bell', { note: 81, release: 4 }],
    ['sc808_open_hihat', { decay: 3 }],
  ])('enters %s with %o at the right point of its envelope', async (name, opts) => {
    const { late, whole } = await join([synth(0.013, name, opts)], 0.7, 1.6);
    expect(residual(contour(late, 0.75, 1.6), contour(whole, 0.75, 1.6))).toBeLessThan(-20);
  });

  test('hears a piano note that has died down, and no new stroke', async () => {
    const { late, whole } = await join([synth(0, 'piano', { note: 60, sustain: 2 })], 0.7, 1);
    expect(Math.abs(decibels(rms(late(0.7)) / rms(whole(0.7))))).toBeLessThan(5);
  });

  test('takes up a slide where it has got to, and later slides take their full time', async () => {
    const note = synth(0, 'beep', { note: 60, sustain: 3, note_slide: 1 });
    const events = [note, control(0.1, note, { note: 72 }), control(1.3, note, { note: 60 })];
    const { late, whole } = await join(events, 0.6, 2);
    for (const t of [0.65, 0.9, 1.2, 1.8])
      expect(pitch(late(t, t + 0.05)) / pitch(whole(t, t + 0.05))).toBeCloseTo(1, 1.7);
  });

  test.each([
    ['slicer', { phase: 0.23, wave: 0 }],
    ['slicer', { phase: 0.23, wave: 1, phase_offset: 0.7, probability: 0.6 }],
    ['slicer', { phase: 0.11, probability: 0.5, seed: 9 }],
    ['slicer', { phase: 0.23, wave: 2 }],
    ['slicer', { phase: 0.23, wave: 3 }],
    ['panslicer', { phase: 0.31 }],
    ['tremolo', { phase: 0.37, wave: 4, depth: 1 }],
    ['wobble', { phase: 0.41 }],
    ['ixi_techno', { phase: 0.9 }],
  ])('finds %s with %o in step', async (name, opts) => {
    const effect = fx(0.05, name, opts);
    const faster = control(0.9, effect, { phase: opts.phase / 2 });
    const { late, whole } = await join(
      [effect, faster, synth(2.1, 'beep', { note: 81, sustain: 1, amp: 0.5 }, into(effect))],
      2.03,
      3,
    );
    expect(residual(contour(late, 2.1, 3), contour(whole, 2.1, 3))).toBeLessThan(-15);
  });

  test('plays a sound once, however often it is told of it', async () => {
    const note = synth(0, 'beep', { sustain: 2 });
    newcomer.reset(frames(1));
    newcomer.resume([note, note]);
    await listen(newcomer, 1.1);
    newcomer.resume([note]);
    expect(peak((await listen(newcomer, 1.5)).between(1.3))).toBeLessThan(0.42);
  });
});

describe('a renderer that has been away', () => {
  const slicer = fx(0, 'slicer', { phase: 0.3 });
  const notes = Array.from({ length: 10 }, (_, step) =>
    synth(step / 4, 'beep', { note: 81, release: 0.2 }, into(slicer)),
  );
  const events = [slicer, ...notes];

  test('after a freeze drops and counts what it missed, and keeps its effects in step', async () => {
    const { renderer } = await open();
    await play(renderer, events, 0.3);
    renderer.skipTo(frames(1.4));
    expect(renderer.stats().dropped).toBe(4);
    const [thawed, whole] = [await listen(renderer, 2.5), await play(veteran, events, 2.5)];
    expect(peak(thawed.between(1.4, 1.5))).toBe(0);
    expect(residual(contour(thawed.between, 1.5, 2.5), contour(whole.between, 1.5, 2.5))).toBeLessThan(-20);
  });

  test('gives an unheard part no nodes and no files, and restores its effects when it is heard again', async () => {
    const { renderer } = await open();
    renderer.setAudible(new Set(['ben']));
    renderer.schedule([...events, sample(0, 'bd_haus')]);
    expect(renderer.stats().loading).toBe(0);
    expect(peak((await listen(renderer, 1)).left)).toBe(0);
    expect(renderer.stats()).toMatchObject({ voices: 0, effects: 0, dropped: 0 });

    renderer.setAudible('all');
    const [back, whole] = [await listen(renderer, 2), await play(veteran, events, 2)];
    expect(residual(contour(back.between, 1.25, 2), contour(whole.between, 1.25, 2))).toBeLessThan(-20);
    renderer.setAudible(new Set());
    await listen(renderer, 2.2);
    expect(renderer.stats()).toMatchObject({ voices: 0, effects: 0 });
  });
});

describe('SoundingNow', () => {
  test('keeps open effects, long sounds, their controls and the last level, and nothing that has ended', () => {
    const [open, closed] = [fx(0, 'reverb'), fx(0, 'echo')];
    const [pad, short, cut] = [
      synth(1, 'saw', { sustain: 9 }, into(open)),
      synth(1, 'saw'),
      synth(1, 'saw', { sustain: 9 }, into(closed)),
    ];
    const levels = [0.2, 0.5].map((level) => ({ kind: 'channel', t: level, part: 'ana', level }));
    const [slide, coming] = [control(2, pad, { note: 70 }), kill(6, pad)];
    const all = [open, closed, ...levels, pad, short, cut, control(1.5, short, {}), slide, kill(3, closed), coming];
    const sounding = following(all);
    expect(sounding.at(5)).toEqual([open, levels[1], pad, slide]);
    expect(sounding.from(5)).toEqual([open, levels[1], pad, slide, coming]);
    sounding.add({ kind: 'silence', t: 5.5, part: 'ana' });
    expect(sounding.from(5.5)).toEqual([levels[1]]);
  });

  test('stays small through an hour of notes and controls', () => {
    const sounding = new SoundingNow();
    const filter = fx(0, 'lpf');
    [filter, control(0, filter, { amp: 0.5 })].forEach((event) => sounding.add(event));
    let largest = 0;
    for (let step = 1; step <= 36_000; step++) {
      sounding.add(synth(step / 10, 'beep', {}, into(filter)));
      sounding.add(control(step / 10, filter, { cutoff: step % 100 }));
      largest = Math.max(largest, sounding.size);
    }
    expect(largest).toBeLessThan(1000);
    expect(sounding.at(3600).slice(0, 2)).toMatchObject([filter, { opts: { amp: 0.5 } }]);
  });

  test('keeps no margin when it is told the time', () => {
    let now = 0;
    const sounding = new SoundingNow(() => now);
    const drone = synth(0, 'beep', { sustain: 100 });
    sounding.add(drone);
    for (; now < 20; now += 0.01) sounding.add(synth(now + 0.5, 'beep', { release: 0.1 }));
    expect(sounding.size).toBeLessThan(400);
    expect(sounding.from(now)[0]).toBe(drone);
  });

  test('loses nothing that still sounds as it forgets', () => {
    const step = fc.record({
      gap: fc.nat(500),
      ahead: fc.nat(3000),
      length: fc.nat(60_000),
      part: fc.constantFrom('ana', 'ben'),
    });
    fc.assert(
      fc.property(fc.array(step, { minLength: 600, maxLength: 700 }), (steps) => {
        let now = 0;
        const notes = steps.map(({ gap, ahead, length, part }) =>
          synth(((now += gap) + ahead) / 1000, 'beep', { release: length / 1000 }, { part }),
        );
        const t = now / 1000;
        const sounding = following(notes);
        expect(sounding.from(t)).toEqual(notes.filter((note) => note.t > t || note.t + note.opts.release > t));
        expect(sounding.size).toBeLessThan(notes.length);
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});
