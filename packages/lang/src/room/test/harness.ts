import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { roomTime } from '@tutti/time';
import { createParser, RoomEngine, trace } from '../../index.ts';

const prism = readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm'));
export const parser = createParser(await WebAssembly.compile(prism));

/** What one program does by itself. */
export const traced = (source, seconds = 10, options = {}) =>
  [...trace({ parser, parts: [{ id: 'a', source }], seconds, ...options })].flat();

export const printed = (source, seconds?) =>
  traced(source, seconds).flatMap((event) => event.text ?? event.message ?? []);

export const loop = (name, body, opts = '') => `live_loop :${name}${opts && `, ${opts}`} do\n${body}\nend\n`;

/** A live room on an injected clock. Each call of `advance` takes `cost` seconds, as real work would. */
export function liveRoom({ start = 0, cost = 0, ...options } = {}) {
  let now = start;
  const events = [];
  const engine = new RoomEngine({
    parser,
    now: () => roomTime(now),
    emit: (event) => events.push({ ...event, emittedAt: now }),
    ...options,
  });
  const of = (kind, part?) => events.filter((event) => event.kind === kind && (!part || event.part === part));
  /** Without the default schedule-ahead time. */
  const when = ({ t }) => Number((t - 0.5).toFixed(4));
  return {
    engine,
    events,
    of,
    when,
    until(end) {
      for (let next = engine.advance(); next !== undefined && Math.max(next, now) < end; next = engine.advance()) {
        now = Math.max(next, now + cost);
      }
      now = Math.max(now, end);
    },
    /** As "time:note" words. */
    notes: (part?) =>
      of('synth', part)
        .map((event) => `${when(event)}:${event.opts.note}`)
        .join(' '),
    threads: () => engine.status().flatMap(({ threads }) => threads.map(({ name, kind }) => name ?? kind)),
  };
}
