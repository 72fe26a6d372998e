import { soundLength } from '@tutti/instruments';
import type { NodeId } from '@tutti/protocol';
import type { Measurement } from '@tutti/protocol/piece-schemas';
import { wordingOf } from '@tutti/words';
import { Performance, type PerformanceOptions } from './performance.ts';

const ERRORS_LISTED = 20;

/**
 * Runs a piece without sound. It counts as endless if it is still going after `seconds`, or when `giveUp` says so,
 * which is asked after each second.
 */
export function measure(piece: PerformanceOptions, seconds: number, giveUp = (): boolean => false): Measurement {
  const performance = new Performance(piece);
  const sounds = new Map<string, Measurement['sounds'][number]>();
  const errors: Measurement['errors'] = [];
  const ends = new Map<NodeId, number>();
  let end = 0;
  // One second more, since a piece that ends just at the limit is seen to have finished only after it.
  for (let now = 1; !performance.finished && now <= seconds + 1 && !giveUp(); now++) {
    for (const event of performance.advanceTo(now)) {
      const at = Math.max(event.t, 0);
      if (event.kind === 'synth' || event.kind === 'sample') {
        ends.set(event.node, event.t + soundLength(event));
        const kind = event.kind === 'sample' && event.recording ? 'recording' : event.kind;
        const key = `${kind} ${event.name}`;
        if (!sounds.has(key) && event.opts.amp !== 0) sounds.set(key, { kind, name: event.name, at });
      }
      if (event.kind === 'kill') ends.set(event.node, Math.min(event.t, ends.get(event.node) ?? Infinity));
      if (event.kind === 'error' && errors.length < ERRORS_LISTED) {
        const { line } = event.diagnostic;
        errors.push({
          part: piece.parts.findIndex(({ id }) => id === event.part),
          line,
          ...wordingOf(event.diagnostic),
          at,
        });
      }
    }
    for (const [node, time] of ends) if (time < now && ends.delete(node)) end = Math.max(end, time);
  }
  for (const time of ends.values()) end = Math.max(end, time);
  const finished = performance.finished && performance.reached <= seconds;
  return {
    length: finished ? performance.reached : null,
    soundsUntil: finished && end <= seconds ? end : null,
    sounds: [...sounds.values()],
    errors,
  };
}
