// Decides whether two event lists would sound and print the same.
import { readFileSync } from 'node:fs';

const instruments = JSON.parse(
  readFileSync(new URL('../../packages/instruments/data/instruments.json', import.meta.url), 'utf8'),
);
const controlsOf = new Map(Object.values(instruments).map((i) => [i.synthdef.replace('sonic-pi-', ''), i.controls]));

// Recordings stop this far short of their length, so rounding never decides whether an event is in.
const EDGE = 0.003;
const KINDS = new Set(['synth', 'sample', 'fx', 'control', 'kill', 'midi', 'print', 'error']);

const sameTime = (a, b) => Math.abs(a - b) < 2e-4;
const sameNumber = (a, b) => a === b || Math.abs(a - b) <= 2e-5 + 1e-4 * Math.abs(a);

function controls(event) {
  if (event.kind === 'sample') return controlsOf.get(event.player);
  if (event.kind === 'fx') return controlsOf.get(`fx_${event.name}`);
  if (event.kind === 'synth') return controlsOf.get(event.name);
  return controlsOf.get(event.name) ?? controlsOf.get(`fx_${event.name}`) ?? controlsOf.get('stereo_player');
}

// Only what reaches a synthdef's controls can be heard. A new sound takes the synthdef's value for the rest.
function sameOpts(expected, actual) {
  if (!expected.opts) return true;
  const known = controls(expected);
  const fallback = expected.kind === 'control' ? {} : (known ?? {});
  const value = (event, opt) => event.opts?.[opt] ?? fallback[opt];
  return Object.keys({ ...expected.opts, ...actual.opts })
    .filter((opt) => !known || opt in known)
    .every((opt) => sameNumber(value(expected, opt), value(actual, opt)));
}

function same(expected, actual) {
  return (
    sameTime(expected.t, actual.t) &&
    (expected.of === undefined || sameTime(expected.of, actual.of)) &&
    ((expected.line ?? null) === null || expected.line === actual.line) &&
    sameOpts(expected, actual)
  );
}

function outline({ kind, name, player, fx, text, args }) {
  if (kind === 'error') return kind;
  if (kind === 'print') return JSON.stringify([kind, text]);
  if (kind === 'midi') return JSON.stringify([kind, name, args]);
  if (kind === 'control' || kind === 'kill') return JSON.stringify([kind, name]);
  return JSON.stringify([kind, name, player, fx ?? []]);
}

/** Returns the events missing from `actual` and the ones that it has too many. Order within an instant is free. */
export function compare(recording, actual) {
  const inside = (event) => KINDS.has(event.kind) && event.t < recording.seconds - EDGE;
  const unmatched = new Map();
  for (const event of actual.filter(inside)) {
    const key = outline(event);
    if (!unmatched.has(key)) unmatched.set(key, []);
    unmatched.get(key).push(event);
  }
  const missing = recording.events.filter(inside).filter((expected) => {
    const candidates = unmatched.get(outline(expected)) ?? [];
    const index = candidates.findIndex((candidate) => same(expected, candidate));
    if (index >= 0) candidates.splice(index, 1);
    return index < 0;
  });
  return { missing, extra: [...unmatched.values()].flat().sort((a, b) => a.t - b.t) };
}
