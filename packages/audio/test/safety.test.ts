import { FILE_BUDGET, INSTRUMENTS, nodeCost, ringingSeconds, ROOM_COST_BUDGET } from '@tutti/instruments';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../src/index.ts';
import { readSynthDef, writeSynthDef } from '../src/synthdef/format.ts';
import {
  assets,
  control,
  decibels,
  difference,
  fx,
  into,
  kill,
  listen,
  open,
  peak,
  play,
  rms,
  sample,
  strength,
  synth,
} from './harness.ts';

const CEILING = 10 ** (-1 / 20);
const HELD = { sustain: 30 };
const kinds = (problems) => [...new Set(problems.map(({ kind }) => kind))];
const tone = (part, opts = {}, t = 0) => synth(t, 'beep', { note: 69, ...HELD, ...opts }, { part });

describe('the mixer', async () => {
  const { renderer } = await open();

  test.each([3, 1000, 1e30, Infinity])('thirty parts at amp: %d stay under -1 dBFS', async (amp) => {
    const parts = Array.from({ length: 30 }, (_, index) => `part ${index}`);
    const events = parts.flatMap((part, index) => [
      sample(0.05, 'bd_haus', { amp }, { part }),
      synth(index / 100, 'cnoise', { amp }, { part }),
    ]);
    const { left, right } = await play(renderer, events, 0.5);
    for (const side of [left, right]) expect(peak(side)).toBeLessThanOrEqual(CEILING);
    expect(peak(left)).toBeGreaterThan(0.8);
  });

  test('a limited note is turned down, not clipped', async () => {
    const { between } = await play(renderer, [tone('ana', { amp: 1000 })], 0.5);
    expect(decibels(strength(between(0.2), 1320) / strength(between(0.2), 440))).toBeLessThan(-70);
  });

  test.each([{ amp: 1000 }, { amp: 0, amp_slide_shape: 2 }, { note: 1e9 }])(
    'a part with %o leaves another as loud as it was',
    async (opts) => {
      const ben = tone('ben', { note: 50, amp_slide: 0.2, ...opts });
      const quiet = await play(renderer, [tone('ana'), tone('ben', { amp: 0 })], 0.6);
      const wild = await play(renderer, [tone('ana'), ben, control(0.1, ben, { amp: 1000 })], 0.6);
      expect(decibels(strength(wild.between(0.2), 440) / strength(quiet.between(0.2), 440))).toBeGreaterThan(-0.5);
    },
  );

  test('the master gain depends on how many parts play, and comes back when they stop', async () => {
    const others = ['ben', 'cal', 'dev'].map((part) => tone(part, { amp: 0, sustain: 0 }));
    const { between } = await play(renderer, [tone('ana'), ...others], 8.5);
    expect(rms(between(0.5, 4.5)) / rms(between(8))).toBeCloseTo(0.5, 2);
    expect(peak(between(8))).toBeCloseTo(0.407, 2);
  });

  test("the teacher's fader lowers even a part that is limited", async () => {
    const { between } = await play(
      renderer,
      [tone('ana', { amp: 1000 }), { kind: 'channel', t: 0.3, part: 'ana', level: 0.25 }],
      0.6,
    );
    expect(rms(between(0.4)) / rms(between(0.1, 0.3))).toBeCloseTo(0.25, 2);
  });

  test('silence is exact once the sound has gone', async () => {
    expect(peak((await play(renderer, [sample(0, 'bd_haus')], 2)).between(1.5))).toBe(0);
  });
});

describe('a sound that runs away to NaN', () => {
  const breaking = (node) => [node, control(0.1, node, { amp: 1, amp_slide: 0.2, amp_slide_shape: 2 })];

  test('is cut off, and the rest of its part and the reverb round it play on', async () => {
    const { renderer, problems } = await open();
    const reverb = fx(0, 'reverb');
    const [dry, wet] = [{}, into(reverb)].map((place) => synth(0, 'beep', { amp: 0, ...HELD }, place));
    const good = synth(0, 'beep', { note: 69, ...HELD }, into(reverb));
    const { left, between } = await play(renderer, [reverb, good, ...breaking(dry), ...breaking(wet)], 0.5);
    expect(left.every(Number.isFinite)).toBe(true);
    expect(strength(between(0.2), 440)).toBeGreaterThan(0.05);
    expect(renderer.stats().voices).toBe(1);
    expect(problems).toMatchObject([{ kind: 'unstable', part: 'ana' }]);
  });

  test('is opened again if it is an effect', async () => {
    const { renderer, problems } = await open();
    const level = fx(0, 'level', { amp: 0 });
    const inner = fx(0.3, 'level', {}, into(level));
    const { between } = await play(renderer, [...breaking(level), inner, synth(0.3, 'beep', HELD, into(inner))], 1);
    expect(kinds(problems)).toEqual(['unstable']);
    expect(peak(between(0.9))).toBeCloseTo(0.4, 1);
  });
});

describe('the engine', () => {
  test('survives any value of the opts that size its memory', async () => {
    const { renderer, problems } = await open();
    const SIZES = /^(room|phase|pitch|rate|start|delay|deltime|grainsize|window_size|grains_period|m(ax|in)_.*|rs_.*)$/;
    const canary = [sample(0, 'bd_haus'), synth(0, 'pluck')];
    const { left: before } = await play(renderer, canary, 0.05);
    let tried = 0;
    for (const [name, { controls = {} }] of INSTRUMENTS) {
      for (const opt of Object.keys(controls).filter((opt) => SIZES.test(opt) && !opt.includes('_slide'))) {
        for (const value of [0, -1, 1e30, NaN]) {
          const opts = { pitch: 1, [opt]: value };
          const effect = name.startsWith('fx_') && fx(0, name.slice(3), opts);
          const player =
            name.endsWith('_player') &&
            sample(0, name.includes('mono') ? 'elec_beep' : 'bd_haus', opts, { player: name });
          const { left } = await play(
            renderer,
            effect ? [effect, synth(0, 'zawa', {}, into(effect))] : [player || synth(0, name, opts)],
            0.03,
          );
          expect(peak(left), `${name} with ${opt}: ${value}`).toBeLessThanOrEqual(CEILING);
          tried++;
        }
      }
    }
    expect(tried).toBeGreaterThan(150);
    expect(problems.filter(({ kind }) => kind !== 'unstable')).toEqual([]);
    expect(peak(difference((await play(renderer, canary, 0.05)).left, before))).toBe(0);
  });

  test("keeps a part's opts from reaching another's bus", async () => {
    const { renderer } = await open();
    const muted = { kind: 'channel', t: 0, part: 'ana', level: 0 };
    const stray = [0, 2, 4, 6, 8].map((out_bus) => tone('ana', { out_bus }));
    expect(peak((await play(renderer, [muted, tone('ben', { amp: 0 }), ...stray], 0.1)).left)).toBe(0);
  });

  test.each([
    ['echo', {}],
    ['echo', { max_phase: 1000 }],
    ['ping_pong', { max_phase: 1000 }],
    ['ping_pong', {}],
    ['reverb', {}],
    ['autotuner', {}],
    ['whammy', {}],
    ['pitch_shift', {}],
    ['gverb', { room: 300 }],
    ['whammy', { max_delay_time: 1000 }],
    ['pitch_shift', { window_size: 1000 }],
    ['flanger', { max_delay: 1e6 }],
  ])("has the memory for a file's whole budget of %s with %o", async (name, opts) => {
    const { renderer, problems } = await open();
    const effects = Math.floor(ROOM_COST_BUDGET / nodeCost(`fx_${name}`, opts, FILE_BUDGET));
    await play(
      renderer,
      Array.from({ length: effects }, () => fx(0, name, opts)),
      0,
    );
    expect(problems).toEqual([]);
    expect(renderer.stats().effects).toBe(effects);
  });

  test('gives the places of voices that are cut as they start to those that they were cut for', async () => {
    const { renderer, problems } = await open();
    const crowd = (part) => Array.from({ length: 500 }, () => synth(0.01, 'beep', { release: 0.1 }, { part }));
    const [first, second] = [crowd('ana'), crowd('ben').slice(250)];
    const cuts = first.slice(250).map((voice) => ({ ...kill(0.01, voice), cause: 'budget' }));
    await play(renderer, [...first, ...cuts, ...second], 0.02);
    expect(problems).toEqual([]);
    expect(renderer.stats()).toMatchObject({ voices: 500, dropped: 0 });
  });

  test('is given no effect to end as silent that can still be heard', async () => {
    const { renderer } = await open();
    const effects = [...INSTRUMENTS.keys()].filter((name) => name.startsWith('fx_')).map((name) => [name.slice(3), {}]);
    const rooms = [0, 0.3, 0.75, 0.9].map((room) => ['reverb', { room, mix: 1, damp: 0 }]);
    const known = [...effects, ...rooms].filter(([name, opts]) => ringingSeconds(name, opts) < Infinity);
    expect(known.length).toBeGreaterThan(15);
    for (const [name, opts] of known) {
      const effect = fx(0, name, opts);
      const notes = ['noise', 'saw'].map((voice) =>
        synth(0, voice, { note: 40, sustain: 1, release: 0 }, into(effect)),
      );
      const silentFrom = 1 + ringingSeconds(name, opts);
      const { between } = await play(renderer, [effect, ...notes], silentFrom + 0.1);
      expect(peak(between(0, 1)), name).toBeGreaterThan(0.05);
      expect(peak(between(silentFrom)), name).toBeLessThan(1e-4);
    }
  });

  test('says so when it is given more sounds than it holds, and recovers', async () => {
    const { renderer, problems } = await open();
    const flood = Array.from({ length: 3000 }, (_, index) =>
      synth(Math.floor(index / 600) / 100, 'beep', { release: 0.1 }),
    );
    await play(renderer, flood, 0.05);
    const { dropped, voices } = renderer.stats();
    expect([dropped + voices, voices > 900]).toEqual([3000, true]);
    expect(kinds(problems)).toEqual(['overload']);
    renderer.schedule([tone('ana', {}, 1)]);
    expect(peak((await listen(renderer, 1.5)).between(1.3))).toBeCloseTo(0.407, 2);
    expect(renderer.stats().voices).toBe(1);
  });

  test('is started again after a crash, and the other sounds carry on', async () => {
    async function synthdef(name) {
      const def = readSynthDef(await assets.synthdef(name));
      if (name.endsWith('gverb')) def.defaults[def.controls.get('room')] = 0;
      return writeSynthDef(def);
    }
    const { renderer, problems } = await open({}, { ...assets, synthdef });
    await play(renderer, [tone('ana'), fx(0.2, 'gverb', {}, { part: 'ben' }), sample(0.6, 'bd_haus')], 0.3);
    expect(problems).toMatchObject([{ kind: 'engine', message: expect.stringContaining('started again') }]);
    const { between } = await listen(renderer, 0.8);
    expect(strength(between(0.4, 0.6), 440)).toBeCloseTo(0.407, 1);
    expect(peak(between(0.6))).toBeGreaterThan(0.6);
  });

  test('refuses a file that is not the engine', async () => {
    await expect(open({}, { ...assets, engine: async () => new Uint8Array(99) })).rejects.toThrow('damaged');
  });
});

describe('loading', () => {
  function counting(overrides = {}) {
    const asked = [];
    const source = { ...assets, ...overrides };
    const logged = (kind) => (name) => {
      asked.push(name);
      return source[kind](name);
    };
    return { asked, source: { engine: assets.engine, synthdef: logged('synthdef'), sample: logged('sample') } };
  }

  test('fetches only what is needed, once, and ignores unknown hints', async () => {
    const { asked, source } = counting();
    const { renderer } = await open({}, source);
    await renderer.preload({ synths: ['saw', 'constructor'], fx: ['nothing'], samples: ['__proto__'] });
    await play(renderer, [sample(0, 'bd_haus'), sample(0.1, 'bd_haus'), synth(0, 'saw')], 0.2);
    await play(renderer, [sample(0, 'bd_haus')], 0.1);
    expect(asked).toEqual(['sonic-pi-saw', 'sonic-pi-basic_stereo_player', 'bd_haus']);
  });

  test('a sample that is not there in time is dropped; an effect holds its notes back until it is', async () => {
    const { renderer } = await open();
    await renderer.preload({ synths: ['beep'] });
    const level = fx(0, 'level', { amp: 0.5 });
    renderer.schedule([sample(0, 'bd_haus'), level, synth(0, 'beep', HELD, into(level))]);
    expect(peak(renderer.render(4096).left)).toBe(0);
    expect(renderer.stats()).toMatchObject({ dropped: 1, loading: 3 });
    expect(peak((await listen(renderer, 0.4)).between(0.3))).toBeCloseTo(0.2, 1);
  });

  test.each([
    ['offline', () => Promise.reject(new Error('offline'))],
    ['damaged', async () => new TextEncoder().encode('<html>Blocked by your school</html>')],
  ])('a file that is %s is reported, and tried again when it is next needed', async (_, fail) => {
    let broken = true;
    const flaky = (kind) => (name) => (broken ? fail() : assets[kind](name));
    const { renderer, problems } = await open({}, { ...assets, sample: flaky('sample'), synthdef: flaky('synthdef') });
    await play(renderer, [sample(0, 'bd_haus')], 2.5);
    expect(problems.map(({ kind }) => kind)).toEqual(['load', 'load']);
    expect(problems.map(({ message }) => message).join()).toContain('Could not load the sample :bd_haus');
    broken = false;
    renderer.schedule([sample(3, 'bd_haus')]);
    expect(peak((await listen(renderer, 3.2)).left)).toBeGreaterThan(0.3);
  });

  test('a sound that cannot be played here is reported', async () => {
    const { renderer, problems } = await open();
    await play(renderer, [synth(0, 'sound_in'), synth(0, 'fx_reverb')], 0.01);
    expect(problems).toMatchObject([
      { kind: 'unplayable', message: 'There is no sound for :sound_in here.' },
      { kind: 'unplayable' },
    ]);
  });

  test('when memory is short, the sample unused for longest is freed, and never one that plays', async () => {
    const { asked, source } = counting();
    const sampleBytes = 1_400_000;
    const { renderer, problems } = await open({ sampleBytes }, source);
    const long = sample(0, 'loop_amen', { rate: 0.25 });
    const drums = ['drum_cymbal_hard', 'elec_filt_snare', 'drum_cymbal_hard', 'tabla_na_o', 'elec_filt_snare'];
    const events = drums.map((name, step) => sample(step + 0.1, name, { rate: 4 }));
    const whole = await play((await open()).renderer, [long, ...events], 5);

    renderer.schedule([long]);
    for (const [step, event] of events.entries()) {
      renderer.schedule([event]);
      const { between } = await listen(renderer, step + 1);
      expect(peak(difference(between(step + 0.05), whole.between(step + 0.05)))).toBe(0);
      expect(renderer.stats().sampleBytes).toBeLessThan(sampleBytes);
    }
    expect(asked.filter((name) => drums.includes(name))).toEqual([
      'drum_cymbal_hard',
      'elec_filt_snare',
      'tabla_na_o',
      'elec_filt_snare',
    ]);
    expect(problems).toEqual([]);

    await renderer.preload({ samples: ['loop_amen_full'] });
    expect(problems).toMatchObject([{ kind: 'load', message: expect.stringContaining('fill the memory') }]);
  });
});

test('a WAV file has the header of 48 kHz stereo 16-bit sound, and rounded, interleaved samples', () => {
  const file = Buffer.from(encodeWav({ left: Float32Array.of(0.5, -2), right: Float32Array.of(-0.25, 1.6 / 32768) }));
  expect(file.subarray(0, 44).toString('hex')).toBe(
    '524946462c00000057415645666d74201000000001000200' + '80bb000000ee0200040010006461746108000000',
  );
  expect([44, 46, 48, 50].map((at) => file.readInt16LE(at))).toEqual([16384, -8192, -32768, 2]);
});
