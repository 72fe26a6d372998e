import type { Opts } from '@tutti/protocol';

/** These keep nothing of their input, beyond a filter's short ring. */
const WITHOUT_TAIL: ReadonlySet<string> = new Set([
  'bitcrusher',
  'compressor',
  'distortion',
  'hpf',
  'level',
  'lpf',
  'mono',
  'pan',
  'panslicer',
  'ring_mod',
  'slicer',
  'tanh',
  'tremolo',
]);
/** A sound's length is an estimate, and some synths sound a little after their time. */
const MARGIN_SECONDS = 0.25;

/** The reverb is a bank of feedback loops, of which the longest decides how it fades. */
const REVERB_LOOP_SECONDS = 0.0342;
const REVERB_DEFAULT_ROOM = 0.6;
/** A loop that has fed back for long is louder than its input, so this is 100 dB to leave 80. */
const INAUDIBLE = 1e-5;

/**
 * Seconds after its last sound from which an effect's output is 80 dB below full scale, or Infinity where that is not
 * known. Sonic Pi keeps an effect for much longer.
 */
export function ringingSeconds(effect: string, opts: Opts): number {
  if (WITHOUT_TAIL.has(effect)) return MARGIN_SECONDS;
  if (effect !== 'reverb') return Infinity;
  const feedback = 0.7 + 0.28 * Math.min(1, Math.max(0, opts.room ?? REVERB_DEFAULT_ROOM));
  return MARGIN_SECONDS + (REVERB_LOOP_SECONDS * Math.log(INAUDIBLE)) / Math.log(feedback);
}
