import type { Recording } from '@tutti/audio';
import { preferences } from '../../../base/state/preferences.ts';
import { t } from '../../../base/words/translate.ts';
import type { Stretch } from '../trimming/stretch.ts';
import type { CapturedBlock } from './capture-worklet.ts';
import workletUrl from './capture-worklet.ts?worker&url';

/** Browsers give a page the microphone only over HTTPS, or on the server's own computer. */
export const hasMicrophone = (): boolean => 'mediaDevices' in navigator && 'AudioWorkletNode' in window;

export interface Take {
  beatSeconds: number;
  barLength: number;
  bars: number;
  /** Seconds from now until the count-in's first click should be heard. */
  wait: number;
}

/** Kept before the first beat and after the last, for a note that came early or rings on. */
const MARGIN_SECONDS = 0.25;

const REFUSALS: Record<string, string> = {
  NotAllowedError: t('The browser has not let Tutti use the microphone. Allow it beside the address, and try again.'),
  NotFoundError: t('This computer has no microphone. Plug one in, and try again.'),
};

/** An iPad whose session is for playing refuses to record. */
function setSession(type: 'playback' | 'play-and-record'): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

/** Counts in and records on one audio clock, so that the take begins on its first beat. */
export class Microphone {
  /** The loudest recent value, which dies away slowly enough to be seen. */
  level = 0;
  private readonly context = new AudioContext();
  private stream: MediaStream | undefined;
  private blocks: CapturedBlock[] = [];
  /** On the audio clock: when the first beat is heard, and when the last has ended. */
  private span: Stretch | undefined;

  /** Rejects with words for a pupil. */
  async open(): Promise<void> {
    setSession('play-and-record');
    // What helps a phone call would gate a clap and swell a held note.
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    this.stream = await navigator.mediaDevices.getUserMedia({ audio }).catch(({ name }: Error) => {
      throw new Error(REFUSALS[name] ?? t('The microphone could not be opened. Another app may be using it.'));
    });
    if (this.context.state === 'closed') return this.close();
    await this.context.audioWorklet.addModule(workletUrl);
    const capture = new AudioWorkletNode(this.context, 'capture', { channelCount: 1, channelCountMode: 'explicit' });
    capture.port.onmessage = ({ data }: MessageEvent<CapturedBlock>) => {
      this.level = data.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0.98 * this.level);
      if (this.span) this.blocks.push(data);
    };
    // It puts out silence, but runs only on the way to the speaker.
    this.context.createMediaStreamSource(this.stream).connect(capture).connect(this.context.destination);
    await this.context.resume();
  }

  /** Seconds since the first beat, which are negative during the count-in. */
  get position(): number | undefined {
    return this.span && this.context.currentTime - this.span.from;
  }

  get isComplete(): boolean {
    return this.span !== undefined && this.capturedUntil >= this.span.to + this.inputLatency + MARGIN_SECONDS;
  }

  start({ beatSeconds, barLength, bars, wait }: Take): void {
    const { context } = this;
    const heardAt = context.currentTime + wait;
    const latency = context.baseLatency + (context.outputLatency || 0);
    for (let beat = 0; beat < barLength; beat++) this.click(heardAt - latency + beat * beatSeconds, beat === 0);
    const from = heardAt + barLength * beatSeconds;
    this.span = { from, to: from + bars * barLength * beatSeconds };
  }

  /** The take with its margins, and the stretch of it that lies on the beats. Nothing, if it had not begun. */
  finish(): { sound: Recording; stretch: Stretch } | undefined {
    if (!this.span) return undefined;
    const rate = this.context.sampleRate;
    const start = this.span.from + this.inputLatency;
    const seconds = Math.min(this.span.to - this.span.from, this.capturedUntil - start);
    if (seconds < MARGIN_SECONDS) return undefined;
    const first = Math.round((start - MARGIN_SECONDS) * rate);
    const all = new Float32Array(Math.round(this.capturedUntil * rate) - first);
    for (const { frame, values } of this.blocks) if (frame >= first) all.set(values, frame - first);
    return { sound: { channels: [all], rate }, stretch: { from: MARGIN_SECONDS, to: MARGIN_SECONDS + seconds } };
  }

  close(): void {
    for (const track of this.stream?.getTracks() ?? []) track.stop();
    this.context.close().catch(() => undefined);
    setSession('playback');
  }

  private get capturedUntil(): number {
    const last = this.blocks.at(-1);
    return last ? (last.frame + last.values.length) / this.context.sampleRate : 0;
  }

  private get inputLatency(): number {
    const settings = this.stream?.getAudioTracks()[0]?.getSettings() as { latency?: number } | undefined;
    return settings?.latency ?? 0;
  }

  private click(when: number, isFirst: boolean): void {
    const at = Math.max(when, this.context.currentTime);
    const tone = new OscillatorNode(this.context, { frequency: isFirst ? 1320 : 880 });
    const envelope = new GainNode(this.context, { gain: 0.3 * preferences.get().volume ** 2 });
    envelope.gain.setTargetAtTime(0, at, 0.015);
    tone.connect(envelope).connect(this.context.destination);
    tone.start(at);
    tone.stop(at + 0.1);
  }
}
