import { TASK_LIMITS, TITLE_LIMIT } from '@tutti/protocol';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form, Writing } from '../../../base/controls/form.tsx';
import { t } from '../../../base/words/translate.ts';
import type { Task } from '../common/task.ts';
import { CheckPicker } from './check-picker.tsx';
import type { TaskToSave } from './task-file.ts';

/** Today, unless the task is overdue already and is only being changed. */
function earliestDue(due: string | null | undefined): string {
  const now = new Date();
  const today = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
  return due && due < today ? due : today;
}

interface Props {
  /** Absent for a new one. */
  task?: Task;
  onSave: (task: TaskToSave) => Promise<unknown>;
  onClose: () => void;
}

export function TaskDialog({ task, onSave, onClose }: Props): ReactElement {
  const [checks, setChecks] = useState(task?.checks ?? []);
  const save = ({ title = '', words, starter, due }: Record<string, string>): Promise<void> =>
    onSave({ title, words, starter, due: due || null, checks }).then(onClose);
  return (
    <Dialog title={task ? t('Change the task') : t('New task')} onClose={onClose} wide>
      <Form action={task ? t('Save the task') : t('Set the task')} onSubmit={save} keeps>
        <div className="task-form">
          <Field
            label={t('Title')}
            name="title"
            defaultValue={task?.title}
            maxLength={TITLE_LIMIT}
            placeholder={t('A rainy day')}
            autoComplete="off"
            autoFocus
          />
          <Field
            label={t('Due date, if it has one')}
            name="due"
            type="date"
            defaultValue={task?.due ?? ''}
            min={earliestDue(task?.due)}
            required={false}
          />
          <Writing
            label={t('What to do')}
            name="words"
            rows={5}
            defaultValue={task?.words}
            maxLength={TASK_LIMITS.words}
            placeholder={t('Make the sound of rain that never falls the same way twice.')}
          />
          <Writing
            label={t('Starter code, if you want some')}
            name="starter"
            rows={5}
            className="code"
            defaultValue={task?.starter}
            spellCheck={false}
            autoCapitalize="off"
            translate="no"
          />
        </div>
        <CheckPicker checks={checks} onChange={setChecks} />
      </Form>
    </Dialog>
  );
}
