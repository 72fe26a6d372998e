import { useEffect } from 'react';
import { preferences } from '../../../base/state/preferences.ts';
import { useStore } from '../../../base/state/store.ts';
import { useRoom } from '../../room/index.ts';
import { browserTicks, refreshTasks, unseenIn, usePupilsTasks } from './use-tasks.ts';

/** The id under which the server keeps this person's progress, if it does. */
export function usePupilId(): string | undefined {
  const { visit, you } = useRoom();
  return you.role === 'pupil' && !visit.connection.alone ? you.id : undefined;
}

/** Keeps a pupil's tasks fresh while they are in a room, and counts the comments that they have not seen. */
export function useUnseenComments(): number {
  const { connection } = useRoom().visit;
  const tasks = usePupilsTasks(usePupilId());
  // The room sends a notice for each new task, comment and mark.
  useEffect(() => connection.noticed.subscribe(() => void refreshTasks()), [connection]);
  return unseenIn(tasks ?? []);
}

/** The ids of the lessons that this person has done, as the server or else this browser knows them. */
export function useDoneLessons(): string[] {
  const { you } = useRoom();
  const tasks = usePupilsTasks(usePupilId());
  useStore(preferences);
  return (
    tasks?.filter(({ isLesson, state }) => isLesson && state === 'done').map(({ id }) => id) ?? browserTicks(you.id)
  );
}
