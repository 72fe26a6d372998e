import { isAuthor } from '@tutti/classroom';
import { useEffect, useEffectEvent, useState } from 'react';
import { post } from '../../../base/api/api.ts';
import { useStore } from '../../../base/state/store.ts';
import { t } from '../../../base/words/translate.ts';
import { useRoom } from '../../room/index.ts';
import type { Marked, Task, Work } from '../common/task.ts';
import { openedAt, refreshTasks, tickInBrowser } from './use-tasks.ts';

export interface Marking {
  marks: Marked;
  /** The pupil pressed a button for them. Otherwise they came with a Run. */
  wereAsked: boolean;
}

/** So that a tick comes with the first notes, and not before them. */
const AFTER_START_MS = 300;

/** Marks a task whenever the pupil's code plays. The function that it gives marks the open tab, or hands it in. */
export function useMarking(task: Task, work?: Work): [Marking | undefined, (handIn: boolean) => Promise<void>] {
  const { visit, you, room, parts, shown, text } = useRoom();
  const [marking, setMarking] = useState<Marking>();
  const run = useStore(visit.lastRun);

  function markHere(source: string): Promise<Marked> {
    const { bpm, barLength, syncRule } = room.settings;
    return visit.language.mark({ task, source, bpm, barLength, syncRule });
  }

  function keepInBrowser({ done }: Marked): void {
    if (done && task.isLesson) tickInBrowser(you.id, task.id);
  }

  async function markOnServer(source: string, handIn: boolean): Promise<Marked> {
    const marks = await post('/pupil/tasks/{taskId}/marks', {
      path: { taskId: task.id },
      body: { source, roomId: room.id, handIn },
    });
    void refreshTasks();
    return marks;
  }

  async function markOpenTab(handIn: boolean): Promise<void> {
    if (work && !isAuthor(you, shown)) throw new Error(t('Go back to your own part first.'));
    const source = text.open.get().text.toJSON();
    const marks = await (work ? markOnServer(source, handIn) : markHere(source));
    setMarking({ marks, wereAsked: true });
    if (!work) keepInBrowser(marks);
  }

  const markRun = useEffectEvent(async (part: string, source: string): Promise<void> => {
    const isOwn = parts.some((each) => each.id === part && isAuthor(you, each));
    // A lesson that is done stays done, whatever the pupil tries next.
    if (!isOwn || source.trim() === '' || (task.isLesson && marking?.marks.done)) return;
    const marks = await markHere(source);
    setMarking({ marks, wereAsked: false });
    if (!work) return keepInBrowser(marks);
    // A class presses Run all the time, so the server hears only of a change in the ticks.
    const isNews = String([marks.done, marks.met]) !== String([work.marks?.done, work.marks?.met]);
    if (isNews && (work.state === 'notStarted' || work.state === 'started'))
      await markOnServer(source, false).catch(() => keepInBrowser(marks));
  });
  useEffect(() => {
    if (!run || run.heardAt < openedAt.get()) return undefined;
    // If the marking fails here, Check my work says why.
    const mark = (): void => void markRun(run.part, run.source).catch(() => undefined);
    const timer = setTimeout(mark, run.heardAt + AFTER_START_MS - performance.now());
    return () => clearTimeout(timer);
  }, [run]);

  return [marking, markOpenTab];
}
