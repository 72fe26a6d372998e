import type { Syntax } from '@tutti/lang';
import type { Reader } from './reader.ts';
import { numberOf } from './values.ts';

/** In beats, as most synths have them. */
const USUAL_ENVELOPE = { attack: 0, decay: 0, sustain: 0, release: 1 };

/** For the timeline only: how long a note sounds, if its call shapes it, and does so in plain numbers. */
export function noteLength(reader: Reader, { name, args }: Syntax.Call): { lasts?: number } {
  const opts = args.at(-1);
  if (name === 'sample' || opts?.kind !== 'hash') return {};
  const written = new Map<string, number>();
  for (const { key, value } of opts.pairs) {
    if (key?.kind !== 'symbol' || !(Object.hasOwn(USUAL_ENVELOPE, key.name) || key.name === 'duration')) continue;
    if (value.kind !== 'integer' && value.kind !== 'float') return {};
    written.set(key.name, Number(value.value));
  }
  if (written.size === 0) return {};
  const envelope = Object.entries(USUAL_ENVELOPE).reduce((sum, [opt, usual]) => sum + (written.get(opt) ?? usual), 0);
  const beats = written.has('sustain') ? envelope : Math.max(envelope, written.get('duration') ?? 0);
  const { bpm: roomBpm = 60, tempoLock } = reader.reading.options;
  const bpm = (!tempoLock && numberOf(reader.read(reader.settings.bpm))) || roomBpm;
  const lasts = (beats * 60) / bpm;
  return lasts > 0 && lasts < Infinity ? { lasts } : {};
}
