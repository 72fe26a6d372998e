import { SAMPLES, sampleSecondsOf } from '@tutti/instruments';
import type { ClassSample, SoundEvent } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import type { Player } from './player.ts';

export interface NamedSound {
  kind: 'sample' | 'synth' | 'fx';
  name: string;
  /** The synthdef's name, where that is another. */
  def?: string;
  /** For one of the class's samples. */
  own?: ClassSample;
  /** For a synth. Middle C by default. */
  note?: number;
}

/** The channel of previews and ticks, which a pupil hears even with the room turned off. */
export const PREVIEW_PART = 'preview';

const LONGEST_SECONDS = 4;
const EFFECT_SAMPLE = 'loop_amen';

/** Lets one pupil hear a sound from the list. */
export class Preview {
  private node = 0;

  constructor(private readonly player: Player) {}

  play({ kind, name, def = name, own, note: pitch = 60 }: NamedSound): void {
    this.player.wake();
    const sample = kind === 'fx' ? EFFECT_SAMPLE : name;
    const at = (seconds: number): Pick<SoundEvent, 't' | 'part'> => ({ t: roomTime(seconds), part: PREVIEW_PART });
    const effect = kind === 'fx' ? ++this.node : undefined;
    const note = { ...at(0), node: ++this.node, into: effect };
    const player = (own ?? SAMPLES.get(sample))?.channels === 1 ? 'basic_mono_player' : 'basic_stereo_player';
    const recording = own && { id: own.id, seconds: sampleSecondsOf(own) };
    const events: SoundEvent[] = [];
    if (effect) events.push({ ...at(0), kind: 'fx', name: def, node: effect, opts: {} });
    events.push(
      kind === 'synth'
        ? { ...note, kind, name: def, opts: def.startsWith('sc808') ? {} : { note: pitch } }
        : { ...note, kind: 'sample', name: sample, player, recording, opts: {} },
      { ...at(LONGEST_SECONDS), kind: 'silence' },
    );
    this.player.preview(events);
  }
}
