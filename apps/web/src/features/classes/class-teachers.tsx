import type { Teacher } from '@tutti/protocol/schemas';
import type { ClassDetail } from '@tutti/protocol/schemas';
import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post, remove } from '../../base/api/api.ts';
import { Confirmation, type Question } from '../../base/controls/confirmation.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';

interface Props {
  group: ClassDetail;
  myId: string;
  reload: () => void;
}

export function ClassTeachers({ group, myId, reload }: Props): ReactElement {
  const path = { classId: group.id };
  const [question, ask] = useState<Question>();
  const [, navigate] = useLocation();
  const isMain = group.teachers[0]?.id === myId;

  const askToHandOn = ({ id, name }: Teacher): void =>
    ask({
      title: named('Hand the class on to {name}?', { name }),
      consequence: t(
        'They become its main teacher, who chooses its teachers and can delete it. You go on teaching it until you leave it. Then they get its own competitions too.',
      ),
      action: t('Hand it on'),
      mild: true,
      act: () => post('/classes/{classId}/main-teacher', { path, body: { teacherId: id } }).then(reload),
    });
  const askToRemove = ({ id, name }: Teacher): void =>
    ask({
      title: id === myId ? t('Leave this class?') : named('Take {name} off this class?', { name }),
      consequence: t('The class keeps all its work, tasks and comments. Its main teacher can add anyone again.'),
      action: id === myId ? t('Leave it', undefined, 'a class, as its teacher') : t('Take them off'),
      mild: true,
      act: () =>
        remove('/classes/{classId}/teachers/{teacherId}', { path: { ...path, teacherId: id } }).then(() =>
          id === myId ? navigate('/teach') : reload(),
        ),
    });

  return (
    <section className="card" aria-label={t('Teachers')}>
      <h2>{t('Teachers')}</h2>
      <ul className="room-rows">
        {group.teachers.map((teacher, index) => (
          <li key={teacher.id}>
            <h3>
              <Name>{teacher.name}</Name> {index === 0 && <small>{t('main teacher')}</small>}
            </h3>
            {index > 0 && isMain && (
              <button className="button small" onClick={() => askToHandOn(teacher)}>
                {t('Hand the class on')}
              </button>
            )}
            {index > 0 && (isMain || teacher.id === myId) && (
              <button className="button small" onClick={() => askToRemove(teacher)}>
                {isMain ? t('Take off the class') : t('Leave the class')}
              </button>
            )}
          </li>
        ))}
      </ul>
      {isMain && (
        <Form
          action={t('Add teacher')}
          onSubmit={({ email = '' }) => post('/classes/{classId}/teachers', { path, body: { email } }).then(reload)}
          inline
        >
          <Field
            label={t('A colleague’s e-mail address, to share the class or hand it on')}
            name="email"
            type="email"
            autoComplete="off"
          />
        </Form>
      )}
      {question && <Confirmation {...question} onClose={() => ask(undefined)} />}
    </section>
  );
}
