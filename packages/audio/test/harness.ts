import { SAMPLES } from '@tutti/instruments';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createRenderer, OUTPUT_DELAY_FRAMES, problemInWords } from '../src/index.ts';

const { resolve } = createRequire(import.meta.url);
const read = (name, path) => readFile(join(dirname(resolve(name)), path));

export const assets = {
  engine: () => read('supersonic-scsynth-core', 'wasm/scsynth-nrt.wasm'),
  synthdef: (name) => read('supersonic-scsynth-synthdefs', `synthdefs/${name}.scsyndef`),
  sample: (name) => read('supersonic-scsynth-samples', `samples/${name}.flac`),
};

let lastNode = 0;
const node = (kind, t, name, opts, more) => ({ kind, t, part: 'ana', node: ++lastNode, name, opts, ...more });

export const synth = (t, name, opts = {}, more = {}) => node('synth', t, name, opts, more);
export const fx = (t, name, opts = {}, more = {}) => node('fx', t, name, opts, more);
export function sample(t, name, opts = {}, more = {}) {
  const basic = Object.keys(opts).every((opt) => ['amp', 'rate', 'lpf', 'hpf'].includes(opt));
  const player = `${basic ? 'basic_' : ''}${SAMPLES.get(name)?.channels === 1 ? 'mono' : 'stereo'}_player`;
  return node('sample', t, name, opts, { player, ...more });
}
export const control = (t, { part, node }, opts) => ({ kind: 'control', t, part, node, opts });
export const kill = (t, { part, node }) => ({ kind: 'kill', t, part, node, cause: 'code' });
export const into = ({ part, node }) => ({ part, into: node });

export const frames = (seconds) => Math.round(seconds * 48000);
export const blocks = (seconds) => Math.ceil(frames(seconds) / 128) * 128;

/** A renderer with the problems that it has reported. */
export async function open(options = {}, source = assets) {
  const problems = [];
  const renderer = await createRenderer(source, {
    onProblem: (problem) => problems.push({ ...problem, ...problemInWords(problem) }),
    ...options,
  });
  return { renderer, problems };
}

/** Renders on to a room time. `from` gives the left side between two room times, with the output's delay taken out. */
export async function listen(renderer, until) {
  await renderer.loaded();
  const start = renderer.frame;
  const { left, right } = renderer.render(blocks(until) + OUTPUT_DELAY_FRAMES - start);
  const index = (t) => frames(t) + OUTPUT_DELAY_FRAMES - start;
  return { left, right, between: (from, to = until) => left.subarray(index(from), index(to)) };
}

/** Plays events from room time 0 on a renderer that may have been used before. */
export function play(renderer, events, seconds) {
  renderer.reset(0);
  renderer.schedule(events);
  return listen(renderer, seconds);
}

export const peak = (sound) => sound.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const rms = (sound) => Math.sqrt(sound.reduce((sum, value) => sum + value * value, 0) / sound.length);
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const difference = (a, b) => a.map((value, index) => value - b[index]);

/** How far below `model` its difference from `sound` lies, in dB. */
export const residual = (sound, model) => decibels(rms(difference(sound, model)) / rms(model));

/** The amplitude of one frequency. */
export function strength(sound, hertz) {
  let [x, y] = [0, 0];
  sound.forEach((value, index) => {
    const windowed = value * (1 - Math.cos((2 * Math.PI * index) / sound.length));
    x += windowed * Math.cos((2 * Math.PI * hertz * index) / 48000);
    y += windowed * Math.sin((2 * Math.PI * hertz * index) / 48000);
  });
  return (2 * Math.hypot(x, y)) / sound.length;
}

/** The frequency of a plain tone, from its zero crossings. */
export function pitch(sound) {
  const rises = [];
  sound.forEach((value, index) => {
    if (index > 0 && value > 0 && sound[index - 1] <= 0) rises.push(index - value / (value - sound[index - 1]));
  });
  return (48000 * (rises.length - 1)) / (rises.at(-1) - rises[0]);
}

export const hertzOf = (note) => 440 * 2 ** ((note - 69) / 12);
