import type { ReactElement } from 'react';
import { useApi } from '../../../base/api/queries.ts';
import { useStore } from '../../../base/state/store.ts';
import { useRoom } from '../../room/index.ts';
import { LESSON_TASKS } from '../common/task.ts';
import { TaskLinks } from './task-links.tsx';
import { PupilsTaskPage, TaskPage } from './task-page.tsx';
import { useDoneLessons, usePupilId } from './use-room-tasks.ts';
import { openTask, usePupilsTasks, type ListedTask } from './use-tasks.ts';

/** The lessons, and the tasks that the class's teacher has set. */
export function LessonsPanel(): ReactElement {
  const { you, room } = useRoom();
  const openId = useStore(openTask);
  const pupilId = usePupilId();
  const pupilsTasks = usePupilsTasks(pupilId);
  const [ofClass] = useApi(
    '/classes/{classId}/tasks',
    { path: { classId: room.classId } },
    { enabled: you.role === 'teacher' },
  );
  const tasks = ofClass.state === 'ready' ? ofClass.value : LESSON_TASKS;
  const ticked = useDoneLessons();

  if (openId !== undefined && pupilId !== undefined) return <PupilsTaskPage key={openId} taskId={openId} />;
  const open = tasks.find(({ id }) => id === openId);
  if (open) return <TaskPage key={open.id} task={open} />;
  const withTicks = tasks.map((task): ListedTask => ({
    ...task,
    state: ticked.includes(task.id) ? 'done' : 'notStarted',
    comments: [],
  }));
  return <TaskLinks tasks={pupilsTasks ?? withTicks} onOpen={(id) => openTask.set(id)} />;
}
