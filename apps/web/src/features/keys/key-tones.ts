import { preferences } from '../../base/state/preferences.ts';

/** About the level of `play 60`, leaving room for a chord. */
const LEVEL = 0.35;
const ATTACK_SECONDS = 0.004;
const RELEASE_SECONDS = 1;

/**
 * Sounds a key as `play` would: a sine that fades in a second. The browser makes it directly, since the room's sound
 * is made half a second ahead, and a key that late feels broken.
 */
export class KeyTones {
  private output: DynamicsCompressorNode | undefined;

  /** Call it within a tap or a key press, which browsers ask for. */
  play(note: number): void {
    const output = (this.output ??= openOutput());
    const context = output.context as AudioContext;
    if (context.state !== 'running') context.resume().catch(() => undefined);
    const now = context.currentTime;
    const tone = new OscillatorNode(context, { frequency: 440 * 2 ** ((note - 69) / 12) });
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, now)
      .linearRampToValueAtTime(LEVEL * preferences.get().volume ** 2, now + ATTACK_SECONDS)
      .linearRampToValueAtTime(0, now + RELEASE_SECONDS);
    tone.connect(envelope).connect(output);
    tone.onended = () => envelope.disconnect();
    tone.start(now);
    tone.stop(now + RELEASE_SECONDS);
  }

  close(): void {
    (this.output?.context as AudioContext | undefined)?.close().catch(() => undefined);
    this.output = undefined;
  }
}

/** With a limiter, for a whole hand on the keys. */
function openOutput(): DynamicsCompressorNode {
  const context = new AudioContext({ latencyHint: 'interactive' });
  const limiter = new DynamicsCompressorNode(context, { threshold: -6, knee: 0, ratio: 20, attack: 0.001 });
  limiter.connect(context.destination);
  return limiter;
}
