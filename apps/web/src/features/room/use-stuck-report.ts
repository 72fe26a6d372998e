import { isAuthor, ownPart } from '@tutti/classroom';
import { wordingOf } from '@tutti/words';
import { useEffect, useEffectEvent, useState } from 'react';
import { useRoom } from './room-context.ts';
import { StuckWatch } from './stuck-watch.ts';

const LOOK_EVERY_MS = 5000;

/** Tells the teacher's desk when this pupil has had one error for minutes, whether or not they have pressed Run. */
export function useStuckReport(): void {
  const screen = useRoom();
  const [watch] = useState(() => new StuckWatch());
  const look = useEffectEvent(() => {
    const { visit, you, shown, editor } = screen;
    if (you.role !== 'pupil' || visit.isSolo) return;
    const first = isAuthor(you, shown)
      ? editor?.problems.get().find(({ severity }) => severity === 'error')
      : undefined;
    const error =
      watch.note(
        first && { ...wordingOf(first), line: first.line, message: first.message.slice(0, 2000) },
        Date.now() / 1000,
      ) ?? null;
    if (error?.message !== ownPart(screen)?.stuck?.message)
      visit.connection.request('stuck', { error }).catch(() => undefined);
  });
  useEffect(() => {
    const timer = setInterval(() => look(), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
}
