import type { Recording } from '@tutti/audio';
import { useEffect, useState } from 'react';
import { useLive } from '../../../base/controls/frames.ts';
import { preferences } from '../../../base/state/preferences.ts';
import { cut, type Stretch } from './stretch.ts';

interface Audition {
  /** The second of the sound that is being heard. */
  playing: number | undefined;
  play: (stretch: Stretch) => void;
  stop: () => void;
}

/** Plays a stretch for this listener alone, at their volume. */
export function useAudition(sound: Recording): Audition {
  const [current, setCurrent] = useState<{ context: AudioContext; from: number }>();
  useEffect(() => () => void current?.context.close(), [current]);

  function play(stretch: Stretch): void {
    const { channels, rate } = cut(sound, stretch);
    const context = new AudioContext();
    const buffer = context.createBuffer(channels.length, channels[0]!.length, rate);
    channels.forEach((values, side) => buffer.getChannelData(side).set(values));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(new GainNode(context, { gain: preferences.get().volume ** 2 })).connect(context.destination);
    source.onended = () => setCurrent((now) => (now?.context === context ? undefined : now));
    source.start();
    setCurrent({ context, from: stretch.from });
  }

  const playing = useLive(() => current && current.from + current.context.currentTime);
  return { playing, play, stop: () => setCurrent(undefined) };
}
