import { useEffect } from 'react';
import { post } from '../../../base/api/api.ts';
import { refresh, useApi } from '../../../base/api/queries.ts';
import type { Reply } from '../../../base/api/routes.ts';
import { preferences } from '../../../base/state/preferences.ts';
import { Store } from '../../../base/state/store.ts';
import { LESSON_TASKS } from '../common/task.ts';

export type ListedTask = Reply<'get', '/pupil/tasks'>[number];

/** The id of the task that the Lessons tab shows. It is outside the panel, to outlast a look at the sounds. */
export const openTask = new Store<string | undefined>(undefined);

/** When the open task was opened, by `performance.now()`. What was played before then was not meant for it. */
export const openedAt = new Store(0);
openTask.subscribe(() => openedAt.set(performance.now()));

/** Something outside the side panel has asked for its Lessons tab. */
export const lessonsCalled = new Store(false);

export const unseenIn = (tasks: Pick<ListedTask, 'comments'>[]): number =>
  tasks.flatMap(({ comments }) => comments).filter(({ seen }) => !seen).length;

export async function refreshTasks(): Promise<void> {
  await Promise.all([refresh('/pupil/tasks'), refresh('/pupil/tasks/{taskId}')]);
}

const tickOf = (personId: string, lessonId: string): string => `[${personId} ${lessonId}]`;

/** The ticks that this browser holds: of somebody without a class, or from before the server kept them. */
export const browserTicks = (personId: string): string[] =>
  LESSON_TASKS.map(({ id }) => id).filter((id) => preferences.get().lessonsDone.includes(tickOf(personId, id)));

export function tickInBrowser(personId: string, lessonId: string): void {
  if (!browserTicks(personId).includes(lessonId))
    preferences.patch({ lessonsDone: preferences.get().lessonsDone + tickOf(personId, lessonId) });
}

/** A pupil's lessons and tasks. It hands the server any ticks that only this browser has. */
export function usePupilsTasks(pupilId: string | undefined): ListedTask[] | undefined {
  const [loaded] = useApi('/pupil/tasks', {}, { enabled: pupilId !== undefined });
  const tasks = pupilId !== undefined && loaded.state === 'ready' ? loaded.value : undefined;
  const ticked = pupilId === undefined ? [] : browserTicks(pupilId);
  const unknown = (tasks ?? [])
    .filter(({ id, state }) => ticked.includes(id) && (state === 'notStarted' || state === 'started'))
    .map(({ id }) => id)
    .join();
  useEffect(() => {
    if (unknown) post('/pupil/ticks', { body: { lessons: unknown.split(',') } }).then(refreshTasks, () => undefined);
  }, [unknown]);
  return tasks;
}
