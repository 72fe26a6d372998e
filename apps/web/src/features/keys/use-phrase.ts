import { useEffect, useEffectEvent, useState } from 'react';
import { useRoom } from '../room/index.ts';
import { KeyTones } from './key-tones.ts';
import { withNote, type Struck } from './phrase.ts';

/** What has just been played on the keys, and the way to forget it. Unless code is playing them, it sounds them too. */
export function usePhrase(isLive: boolean): [Struck[], () => void] {
  const { visit } = useRoom();
  const [phrase, setPhrase] = useState<Struck[]>([]);
  const strike = useEffectEvent((note: number, tones: KeyTones) => {
    if (!isLive && visit.listening.mayPractise) tones.play(note);
    const at = performance.now() / 1000;
    setPhrase((before) => withNote(before, { note, at }));
  });

  useEffect(() => {
    const { held } = visit.keys.keyboard;
    const tones = new KeyTones();
    let before = held.get();
    const unsubscribe = held.subscribe(() => {
      for (const key of held.get()) if (typeof key === 'number' && !before.has(key)) strike(key, tones);
      before = held.get();
    });
    return () => {
      unsubscribe();
      tones.close();
    };
  }, [visit]);
  return [phrase, () => setPhrase([])];
}
