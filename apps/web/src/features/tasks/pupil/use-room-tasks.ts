import { useEffect } from 'react';
import { useRoom } from '../../room/index.ts';
import { refreshTasks, unseenIn, usePupilsTasks } from './use-tasks.ts';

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
