import type { Judge, JudgeToSave, Panel } from '@tutti/competition/schemas';
import { TITLE_LIMIT } from '@tutti/protocol';
import { isolated } from '@tutti/words';
import { UserPlus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post, remove } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form } from '../../../base/controls/form.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { t } from '../../../base/words/translate.ts';
import { LinkCard, SHOWN_ONCE } from './link-card.tsx';
import type { SectionProps } from './section.ts';

interface JudgeFormProps {
  judge?: Judge;
  teachers: Panel['teachers'];
  onSave: (judge: JudgeToSave) => Promise<unknown>;
}

function JudgeForm({ judge, teachers, onSave }: JudgeFormProps): ReactElement {
  const save = ({ name = '', email, ...ticked }: Record<string, string>): Promise<unknown> =>
    onSave({ name, email: email || null, teacherIds: Object.keys(ticked) });
  return (
    <Form action={judge ? t('Save') : t('Make their link')} onSubmit={save}>
      <Field label={t('Name')} name="name" maxLength={TITLE_LIMIT} defaultValue={judge?.name} autoComplete="off" />
      <Field
        label={t('E-mail address, if they teach on this server')}
        name="email"
        type="email"
        required={false}
        autoComplete="off"
        defaultValue={judge?.email ?? ''}
        hint={t('They then never get their own pupils, even those who join later. No mail is sent.')}
      />
      {teachers.length > 0 && (
        <fieldset className="ticks">
          <legend>{t('Never give them the pupils of')}</legend>
          {teachers.map(({ id, name, school }) => (
            <label key={id}>
              <input type="checkbox" name={id} defaultChecked={judge?.teacherIds.includes(id)} /> <Name>{name}</Name>
              {school && (
                <>
                  , <Name>{school}</Name>
                </>
              )}
            </label>
          ))}
        </fieldset>
      )}
    </Form>
  );
}

const ACTION_WORDS = { edit: t('Edit'), link: t('New link'), remove: t('Remove') };

type Open = { dialog: 'add' } | { dialog: keyof typeof ACTION_WORDS; judge: Judge };

export function Judges({ competition, path }: SectionProps): ReactElement {
  const [loaded, reload] = useApi('/competitions/{competitionId}/judges', { path });
  const [open, setOpen] = useState<Open>();
  const [links, setLinks] = useState<Record<string, string>>({});
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;

  const { judges, teachers, shortOfJudges } = loaded.value;
  const editable = competition.phase !== 'published';
  const close = (): void => setOpen(undefined);
  const pathOf = ({ id }: Judge): { competitionId: string; judgeId: string } => ({ ...path, judgeId: id });
  function done(): void {
    close();
    reload();
  }
  async function makeLink(making: Promise<{ id: string; token: string }>): Promise<void> {
    const { id, token } = await making;
    setLinks({ ...links, [id]: token });
    done();
  }
  function aboutJudge({ removed, done: scored, queued, teacherIds }: Judge): string {
    const own = teachers.filter(({ id }) => teacherIds.includes(id)).map(({ name }) => name);
    if (removed)
      return t(
        'Removed. Their scores for {count, number} still count.',
        { count: scored },
        'entries that a judge scored',
      );
    const progress = t('{scored, number} of {queued, number} scored', { scored, queued });
    return own.length > 0 ? `${progress} · ${t('Not the pupils of {teachers}', { teachers: own })}` : progress;
  }

  return (
    <section className="card" aria-label={t('Judges')}>
      <p className="muted">
        {t(
          'A judge needs only a link. After the deadline each gets an even share of the entries, without names or schools.',
        )}
      </p>
      {shortOfJudges > 0 && editable && (
        <p className="aside warns">
          {t(
            '{count, plural, one {# entry has} other {# entries have}} fewer than {judges, plural, one {# judge} other {# judges}}. Add a judge who does not teach their pupils.',
            { count: shortOfJudges, judges: competition.judgesPerEntry },
          )}
        </p>
      )}
      <ul className="entry-rows">
        {judges.map((judge) => (
          <li key={judge.id}>
            <div className="grows">
              <b>
                <Name>{judge.name}</Name>
              </b>
              <small>{aboutJudge(judge)}</small>
            </div>
            {editable &&
              (['edit', 'link', 'remove'] as const).map((dialog) => (
                <button
                  key={dialog}
                  className="button small"
                  aria-label={`${ACTION_WORDS[dialog]}: ${isolated(judge.name)}`}
                  onClick={() => setOpen({ dialog, judge })}
                >
                  {ACTION_WORDS[dialog]}
                </button>
              ))}
            {links[judge.id] && !judge.removed && (
              <LinkCard
                label={t('Link for {name}', { name: judge.name })}
                path={`/judge/${links[judge.id]}`}
                hint={SHOWN_ONCE}
              />
            )}
          </li>
        ))}
      </ul>
      {editable && (
        <div className="button-row">
          <button className="button primary" onClick={() => setOpen({ dialog: 'add' })}>
            <UserPlus /> {t('Add a judge')}
          </button>
        </div>
      )}
      {open?.dialog === 'add' && (
        <Dialog title={t('Add a judge')} onClose={close}>
          <JudgeForm
            teachers={teachers}
            onSave={(judge) => makeLink(post('/competitions/{competitionId}/judges', { path, body: judge }))}
          />
        </Dialog>
      )}
      {open?.dialog === 'edit' && (
        <Dialog title={<Name>{open.judge.name}</Name>} onClose={close}>
          <JudgeForm
            judge={open.judge}
            teachers={teachers}
            onSave={(judge) =>
              post('/competitions/{competitionId}/judges/{judgeId}', { path: pathOf(open.judge), body: judge }).then(
                done,
              )
            }
          />
        </Dialog>
      )}
      {open?.dialog === 'link' && (
        <Confirmation
          title={named('A new link for {name}?', { name: open.judge.name })}
          consequence={t('The old link no longer works. Their scores stay.')}
          action={t('Replace it')}
          act={() =>
            makeLink(post('/competitions/{competitionId}/judges/{judgeId}/link', { path: pathOf(open.judge) }))
          }
          onClose={close}
        />
      )}
      {open?.dialog === 'remove' && (
        <Dialog title={named('Remove {name}?', { name: open.judge.name })} onClose={close}>
          <Form
            action={t('Remove')}
            drastic
            onSubmit={({ discard }) =>
              remove('/competitions/{competitionId}/judges/{judgeId}', {
                path: pathOf(open.judge),
                query: { scores: discard ? 'discard' : 'keep' },
              }).then(done)
            }
          >
            <p>{t('Their link no longer works, and what they have not finished goes to the other judges.')}</p>
            {open.judge.done > 0 && (
              <div className="ticks">
                <label>
                  <input type="checkbox" name="discard" />{' '}
                  {t(
                    'Also delete their scores for {count, number}',
                    { count: open.judge.done },
                    'entries that a judge scored',
                  )}
                </label>
              </div>
            )}
          </Form>
        </Dialog>
      )}
    </section>
  );
}
