import { describe, expect, test } from 'vitest';
import { addStem, Master, OUTPUT_DELAY_FRAMES, StemRenderer } from '../src/index.ts';
import {
  assets,
  blocks,
  control,
  difference,
  frames,
  fx,
  hertzOf,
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

const { renderer } = await open();
const onset = (sound) => sound.findIndex((value) => value !== 0);
const ahead = (events, seconds) => events.map((event) => ({ ...event, t: event.t + seconds }));

describe('onsets', () => {
  test.each([0, 1, 63, 127, 128, 129, 1000.4, 48000 * 86400 + 77])(
    'a sound at frame %d starts there',
    async (frame) => {
      const start = Math.floor(frame / 128) * 128;
      const heard = async (t, from) => {
        renderer.reset(from);
        renderer.schedule([
          { ...sample(t, 'elec_tick'), node: 1 },
          { ...synth(t, 'pnoise'), node: 2 },
        ]);
        await renderer.loaded();
        return renderer.render(2048).left;
      };
      const [first, moved] = [await heard(0, 0), await heard(frame / 48000, start)];
      const shift = Math.round(frame) - start;
      expect(onset(first) - OUTPUT_DELAY_FRAMES).toBeOneOf([0, 1]);
      expect(onset(moved)).toBe(onset(first) + shift);
      expect(residual(moved.subarray(shift), first.subarray(0, 2048 - shift))).toBeLessThan(-90);
    },
  );

  test('more notes in a block than the engine reads at once all start on their frame, and feedback goes on', async () => {
    const echo = fx(0, 'ping_pong', { phase: 0.01, feedback: 0.95 });
    const ringing = [echo, synth(0, 'beep', { release: 0.02, amp: 0.2 }, into(echo))];
    const notes = Array.from({ length: 120 }, (_, index) => synth((4096 + index) / 48000, 'noise', { amp: 0.01 }));
    const sum = (await play(renderer, ringing, 0.15)).left;
    for (let first = 0; first < notes.length; first += 10) {
      (await play(renderer, notes.slice(first, first + 10), 0.15)).left.forEach(
        (value, index) => (sum[index] += value),
      );
    }
    expect(residual((await play(renderer, [...ringing, ...notes], 0.15)).left, sum)).toBeLessThan(-70);
  });

  test('a note that is warped to before its effect still goes through it', async () => {
    const quiet = fx(0.2, 'level', { amp: 0.1 });
    const { between } = await play(renderer, [quiet, synth(0.1, 'beep', { sustain: 1 }, into(quiet))], 0.4);
    for (const from of [0.12, 0.3]) expect(peak(between(from, from + 0.05))).toBeCloseTo(0.041, 2);
  });
});

describe('controls', () => {
  test('one at the instant of its note slides from the first value', async () => {
    const note = synth(0.1, 'beep', { note: 60, sustain: 2, note_slide: 1 });
    const { between } = await play(renderer, [note, control(0.1, note, { note: 72 })], 1.3);
    expect(pitch(between(0.58, 0.64)) / hertzOf(66)).toBeCloseTo(1, 1.5);
    expect(pitch(between(1.2))).toBeCloseTo(hertzOf(72), 0);
  });

  test('the last of a burst is never lost', async () => {
    const note = synth(0, 'beep', { sustain: 2 });
    const burst = Array.from({ length: 300 }, (_, index) =>
      control(0.1 + index / 20_000, note, { note: 50 + index / 10 }),
    );
    expect(pitch((await play(renderer, [note, ...burst], 0.3)).between(0.15))).toBeCloseTo(hertzOf(79.9), 0);
  });

  test('a kill ends an effect and all that is in it, without a click', async () => {
    const outer = fx(0, 'level');
    const inner = fx(0, 'echo', {}, into(outer));
    const note = synth(0, 'beep', { note: 60, sustain: 9 }, into(inner));
    const { between } = await play(renderer, [outer, inner, note, kill(0.2, outer), kill(0.25, note)], 0.5);
    expect(peak(difference(between(0.19, 0.25), between(0.19 + 1 / 48000)))).toBeLessThan(0.02);
    expect(peak(between(0.35))).toBeLessThan(1e-4);
    expect(renderer.stats()).toMatchObject({ voices: 0, effects: 0 });
  });

  test('a silence stops one part, cancels what it had planned, and spares what comes after', async () => {
    const long = { sustain: 9 };
    const old = [synth(0, 'beep', { note: 50, ...long }), synth(0.2, 'saw', long), synth(0.3, 'saw', long)];
    const bens = synth(0, 'beep', { amp: 0, ...long }, { part: 'ben' });
    const events = [...old, bens, { kind: 'silence', t: 0.2, part: 'ana' }, synth(0.2, 'beep', { note: 81, ...long })];
    expect(pitch((await play(renderer, events, 0.6)).between(0.35))).toBeCloseTo(880, 0);
    expect(renderer.stats().voices).toBe(2);
  });

  test('a late note is dropped and counted, and late effects, controls and levels apply', async () => {
    const { renderer } = await open({ startFrame: frames(1) });
    const effect = fx(0.5, 'level');
    const late = [effect, control(0.6, effect, { amp: 0.5 }), { kind: 'channel', t: 0.7, part: 'ana', level: 0.5 }];
    renderer.schedule([...late, synth(0.9, 'saw', { sustain: 2 }), synth(1.1, 'beep', { sustain: 2 }, into(effect))]);
    const { between } = await listen(renderer, 1.4);
    expect(peak(between(1, 1.1))).toBe(0);
    expect(peak(between(1.3))).toBeCloseTo(0.407 / 4, 1.8);
    expect(renderer.stats().dropped).toBe(1);
  });
});

describe('the same events give the same samples', () => {
  const piece = ['ana', 'ben', 'cal'].flatMap((part, index) => {
    const room = fx(0.01 * index, 'gverb', {}, { part });
    const wobble = fx(0.02, 'flanger', { feedback: 0.5 }, into(room));
    const notes = ['pluck', 'hollow', 'tech_saws', 'piano', 'kalimba'].flatMap((name, step) => [
      synth(0.03 + step / 7, name, { note: 50 + 5 * index, release: 0.3, amp: 1 + index }, into(wobble)),
      sample(step / 6, ['bd_haus', 'sn_dolf', 'elec_beep'][(step + index) % 3], { pitch: step }, { part }),
    ]);
    return [room, wobble, ...notes, control(0.4, room, { mix: 0.2, mix_slide: 0.2 }), kill(0.8, wobble)];
  });
  const events = ahead(piece, 2);
  const expected = open().then(({ renderer }) => play(renderer, events, 3));

  test('whatever the first frame, the size of the chunks and the order of loading', async () => {
    const { renderer: other } = await open({ startFrame: frames(1.7) });
    await other.preload({
      samples: ['loop_amen', 'elec_beep', 'sn_dolf'],
      synths: ['piano', 'kalimba'],
      fx: ['flanger'],
    });
    for (const event of events) other.schedule([event]);
    await other.loaded();
    const { left } = await expected;
    for (let size = 128; other.frame < left.length - 2048; size = ((size * 5) % 1664) + 128) {
      const from = other.frame;
      expect(peak(difference(other.render(size).left, left.subarray(from)))).toBe(0);
    }
    expect(rms(left.subarray(frames(2)))).toBeGreaterThan(0.05);
  });

  test('when the parts are rendered apart and added up', async () => {
    const stems = [];
    for (const parts of [['cal', 'ana'], ['ben']]) {
      const some = await StemRenderer.create(assets);
      some.setAudible(new Set(parts));
      some.schedule(events);
      await some.loaded();
      stems.push(some.renderStem(blocks(3)));
    }
    const { right } = new Master().process(stems.reduce(addStem));
    expect(peak(difference(right, (await expected).right))).toBe(0);
  });
});

test('only whole blocks are rendered', () => {
  expect(() => renderer.render(100)).toThrow('100 is no multiple');
});
