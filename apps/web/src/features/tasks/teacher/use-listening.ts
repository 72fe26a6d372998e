import { DEFAULT_SETTINGS, type ClassSample, type SyncRule } from '@tutti/protocol';
import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../../base/words/words.ts';
import { CodePlayer } from '../../room/index.ts';
import type { Work } from '../common/task.ts';

/** While `wanted`, it plays whichever work is on screen. It gives any problem in playing it. */
export function useListening(
  wanted: boolean,
  work: Work | undefined,
  samples: ClassSample[],
  syncRule?: SyncRule,
): string | undefined {
  const [player, setPlayer] = useState<CodePlayer>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    const made = new CodePlayer(setProblem);
    setPlayer(made);
    return () => made.close();
  }, []);

  const source = wanted ? work?.source : undefined;
  const play = useEffectEvent((source: string) => {
    const settings = {
      bpm: work?.bpm ?? DEFAULT_SETTINGS.bpm,
      barLength: work?.barLength ?? DEFAULT_SETTINGS.barLength,
      syncRule,
    };
    player?.play(source, settings, samples).catch((error: unknown) => setProblem(messageOf(error)));
  });
  useEffect(() => {
    if (source) play(source);
    return () => player?.stop();
  }, [player, source]);
  return problem;
}
