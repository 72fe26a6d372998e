import { INSTRUMENTS, NODE_PROFILES, randomTableAt, soundLength } from '@tutti/instruments';
import { describe, expect, test } from 'vitest';
import {
  control,
  decibels,
  difference,
  fx,
  hertzOf,
  into,
  open,
  peak,
  pitch,
  play,
  residual,
  rms,
  sample,
  strength,
  synth,
} from './harness.ts';

const { renderer, problems } = await open();

/** Mixers are ours, and a room has no microphone. */
const NAMES = [...new Set([...INSTRUMENTS.values()].map(({ synthdef }) => synthdef.replace('sonic-pi-', '')))].filter(
  (name) => !/mixer|sound_in/.test(name),
);

function eventsFor(name, t, opts = {}) {
  if (name.endsWith('_player')) {
    return [sample(t, name.includes('mono') ? 'elec_beep' : 'bd_haus', opts, { player: name })];
  }
  if (!name.startsWith('fx_')) return [synth(t, name, opts)];
  const effect = fx(t, name.slice(3), { ...(name === 'fx_autotuner' && { note: 60 }), ...opts });
  return [effect, synth(t, 'zawa', {}, into(effect))];
}

test('every instrument has a measured cost', () => {
  expect([...NODE_PROFILES.keys()].sort()).toEqual([...NAMES].sort());
  expect(NAMES.length).toBeGreaterThan(105);
  for (const { cost } of NODE_PROFILES.values()) expect(cost).toBeGreaterThan(0.5);
});

test.each(NAMES)('%s sounds through its own channel, the same in any company', async (name) => {
  // Ben's channel is shut, so only a leak from it, shared noise or stale memory could change the sound.
  const ben = [{ kind: 'channel', t: 0, part: 'ben', level: 0 }, synth(0, 'beep', {}, { part: 'ben' })];
  const busy = [synth(0, 'tech_saws'), sample(0, 'loop_amen', { pitch: 1 })];
  const more = [...eventsFor(name, 0), ...eventsFor(name, 0.1), ...busy].map((event) => ({ ...event, part: 'ben' }));
  const events = eventsFor(name, 0.101, { feedback: 0.5 });
  const alone = await play(renderer, [...ben, ...events], 0.4);
  const inCompany = await play(renderer, [...ben, ...more, ...events], 0.4);
  expect(Math.max(peak(alone.left), peak(alone.right))).toBeGreaterThan(0.005);
  expect(peak(difference(inCompany.left, alone.left)) + peak(difference(inCompany.right, alone.right))).toBe(0);
  expect(problems).toEqual([]);
});

test.each(NAMES.filter((name) => !name.startsWith('fx_')))('%s ends about when it is expected to', async (name) => {
  const [event] = eventsFor(name, 0, {
    attack: 0.05,
    sustain: 0.1,
    release: 0.2,
    ...(/808/.test(name) || { decay: 0 }),
  });
  await play(renderer, [event], 0);
  while (renderer.stats().voices > 0) renderer.render(512);
  const [actual, expected] = [renderer.frame / 48000, soundLength(event)];
  expect(actual).toBeLessThan(expected * 1.1 + 0.15);
  expect(actual).toBeGreaterThan(expected * 0.6 - 0.05);
});

test('a note is as loud as in Sonic Pi, and in tune', async () => {
  const { between } = await play(renderer, [synth(0, 'beep', { note: 69, sustain: 1 })], 0.6);
  expect(peak(between(0.3))).toBeCloseTo(0.3 * 0.32 * 6 * Math.SQRT1_2, 2);
  expect(pitch(between(0.1))).toBeCloseTo(440, 1);
});

test('a voice that makes no sound, and so never notices its end, is ended', async () => {
  await play(renderer, [synth(0, 'dull_bell', { attack_level: 0, sustain_level: 0, release: 0.1 })], 1.4);
  expect(renderer.stats().voices).toBe(0);
});

test.each([0, 0.01])('env_curve: 2 falls by equal steps of decibels after an attack of %s', async (attack) => {
  const { between } = await play(renderer, [synth(0, 'beep', { note: 81, env_curve: 2, attack })], 0.6);
  const levels = [0.1, 0.3, 0.5].map((t) => decibels(rms(between(t, t + 0.05))));
  expect(levels[0] - levels[1]).toBeCloseTo(16, 0);
  expect(levels[1] - levels[2]).toBeCloseTo(16, 0);
});

test("a slicer's probability follows Sonic Pi's random table", async () => {
  const slicer = fx(0, 'slicer', { phase: 0.1, probability: 0.5 });
  const { between } = await play(renderer, [slicer, synth(0, 'beep', { note: 81, sustain: 2 }, into(slicer))], 1);
  const heard = Array.from({ length: 8 }, (_, slice) => rms(between(slice / 10 + 0.01, slice / 10 + 0.04)) > 0.1);
  expect(heard).toEqual(heard.map((_, slice) => randomTableAt(slice + 1) < 0.5));
});

describe('a sample player', () => {
  test('keeps the attack of a short sample', async () => {
    const { between } = await play(renderer, [sample(0.1, 'elec_tick')], 0.2);
    expect(rms(between(0.1, 0.1 + 128 / 48000))).toBeGreaterThan(2 * rms(between(0.1 + 256 / 48000, 0.12)));
  });

  test.each([{ lpf: 60 }, { hpf: 110 }, { pitch: 7 }, { norm: 1 }, { compress: 1 }, { lpf_attack: 0.3 }])(
    'acts on %o',
    async (opts) => {
      const plain = await play(renderer, [sample(0, 'loop_amen', { start: 0 })], 0.4);
      const changed = await play(renderer, [sample(0, 'loop_amen', { start: 0, ...opts })], 0.4);
      expect(residual(changed.left, plain.left)).toBeGreaterThan(-25);
    },
  );

  test.each([{}, { start: 0.25 }])('takes up a filter that a later control brings in, after %o', async (opts) => {
    const loop = sample(0, 'loop_amen', opts);
    const later = await play(renderer, [loop, control(0.2, loop, { lpf: 70 })], 0.6);
    const always = await play(renderer, [sample(0, 'loop_amen', { ...opts, lpf: 70 })], 0.6);
    expect(residual(later.between(0, 0.19), always.between(0, 0.19))).toBeGreaterThan(-6);
    expect(residual(later.between(0.4), always.between(0.4))).toBeLessThan(-40);
  });
});

test.each([
  ['tb303', { wave: 1 }],
  ['hollow', { norm: 1 }],
])('%s takes %o at its start, and from a control', async (name, opts) => {
  const held = { note: 81, sustain: 2, amp: 0.3 };
  const note = synth(0, name, held);
  const level = async (events) => decibels(rms((await play(renderer, events, 1)).between(0.3)));
  const [plain, always] = [await level([note]), await level([{ ...note, opts: { ...held, ...opts } }])];
  expect(Math.abs(always - plain)).toBeGreaterThan(3);
  expect(await level([note, control(0.1, note, opts)])).toBeCloseTo(always, -0.3);
});

describe('the piano', () => {
  const strike = async (opts) => (await play(renderer, [synth(0, 'piano', { sustain: 1, ...opts })], 1)).between;

  // Levels in dB of Sonic Pi 4.5.1's piano, over the first tenth of a second and 0.8 s later.
  test.each([
    [36, -18, -34],
    [48, -17, -33],
    [60, -17, -41],
    [72, -17, -58],
    [84, -20, -77],
  ])("is in tune at note %i, and starts and dies away like Sonic Pi's", async (note, first, later) => {
    const between = await strike({ note });
    const at = (offset) => strength(between(0, 0.5), hertzOf(note + offset));
    expect(at(0)).toBeGreaterThan(Math.max(at(-0.3), at(0.3)));
    expect(Math.abs(decibels(rms(between(0, 0.1))) - first)).toBeLessThan(3);
    expect(Math.abs(decibels(rms(between(0.8, 0.9))) - later)).toBeLessThan(note < 70 ? 5 : 10);
  });

  test('is brighter with a harder hammer, and 16 dB louder at twice the vel', async () => {
    const brightness = (between) => strength(between(0, 0.1), hertzOf(60) * 5) / rms(between(0, 0.1));
    expect(brightness(await strike({ note: 60, hard: 0.8 }))).toBeGreaterThan(
      3 * brightness(await strike({ note: 60, hard: 0.3 })),
    );
    const [soft, loud] = [await strike({ vel: 0.1 }), await strike({ vel: 0.2 })];
    expect(decibels(rms(loud(0)) / rms(soft(0)))).toBeCloseTo(16.3, 0);
  });
});

test('winwood_lead scoops up to its note, and slides when it is told to', async () => {
  const lead = synth(0, 'winwood_lead', { note: 69, sustain: 2, lfo_width: 0, ramp_length: 0.4, cutoff: 70, res: 0.5 });
  const { between } = await play(renderer, [lead, control(0.6, lead, { note: 72, note_slide: 0.1 })], 1);
  expect(strength(between(0, 0.05), 440)).toBeLessThan(strength(between(0.45, 0.6), 440) / 2);
  expect(pitch(between(0.45, 0.6))).toBeCloseTo(440.2, 0);
  expect(pitch(between(0.8))).toBeCloseTo(hertzOf(72) + 0.3, 0);
});

test('two notes of noise differ, and the same note is the same', async () => {
  const [one, other] = [synth(0, 'noise'), synth(0, 'noise')];
  const sounds = [];
  for (const note of [one, other, one]) sounds.push((await play(renderer, [note], 0.1)).left);
  expect(residual(sounds[1], sounds[0])).toBeGreaterThan(0);
  expect(peak(difference(sounds[2], sounds[0]))).toBe(0);
});
