import type { Judge, JudgeToSave, Panel } from '@tutti/competition/schemas';
import { TITLE_LIMIT } from '@tutti/protocol';
import { UserPlus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post, remove } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form } from '../../../base/controls/form.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { counted, isolated, listed } from '../../../base/words/words.ts';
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
    <Form action={judge ? 'Save' : 'Make their link'} onSubmit={save}>
      <Field label="Name" name="name" maxLength={TITLE_LIMIT} defaultValue={judge?.name} autoComplete="off" />
      <Field
        label="E-mail address, if they teach on this server"
        name="email"
        type="email"
        required={false}
        autoComplete="off"
        defaultValue={judge?.email ?? ''}
        hint="They then never get their own pupils, even those who join later. No mail is sent."
      />
      {teachers.length > 0 && (
        <fieldset className="ticks">
          <legend>Never give them the pupils of</legend>
          {teachers.map(({ id, name, school }) => (
            <label key={id}>
              <input type="checkbox" name={id} defaultChecked={judge?.teacherIds.includes(id)} /> <Name>{name}</Name>
              {school && named`, ${school}`}
            </label>
          ))}
        </fieldset>
      )}
    </Form>
  );
}

type Open = { dialog: 'add' } | { dialog: 'Edit' | 'New link' | 'Remove'; judge: Judge };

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
    if (removed) return `Removed. Their scores for ${scored} still count.`;
    return `${scored} of ${queued} scored${own.length > 0 ? ` · Not the pupils of ${listed(own)}` : ''}`;
  }

  return (
    <section className="card" aria-label="Judges">
      <p className="muted">
        A judge needs only a link. After the deadline each gets an even share of the entries, without names or schools.
      </p>
      {shortOfJudges > 0 && editable && (
        <p className="aside warns">
          {shortOfJudges === 1 ? '1 entry has' : `${shortOfJudges} entries have`} fewer than{' '}
          {counted(competition.judgesPerEntry, 'judge')}. Add a judge who does not teach their pupils.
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
              (['Edit', 'New link', 'Remove'] as const).map((dialog) => (
                <button
                  key={dialog}
                  className="button small"
                  aria-label={`${dialog}: ${judge.name}`}
                  onClick={() => setOpen({ dialog, judge })}
                >
                  {dialog}
                </button>
              ))}
            {links[judge.id] && !judge.removed && (
              <LinkCard
                label={`Link for ${isolated(judge.name)}`}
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
            <UserPlus /> Add a judge
          </button>
        </div>
      )}
      {open?.dialog === 'add' && (
        <Dialog title="Add a judge" onClose={close}>
          <JudgeForm
            teachers={teachers}
            onSave={(judge) => makeLink(post('/competitions/{competitionId}/judges', { path, body: judge }))}
          />
        </Dialog>
      )}
      {open?.dialog === 'Edit' && (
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
      {open?.dialog === 'New link' && (
        <Confirmation
          title={named`A new link for ${open.judge.name}?`}
          consequence="The old link no longer works. Their scores stay."
          action="Replace it"
          act={() =>
            makeLink(post('/competitions/{competitionId}/judges/{judgeId}/link', { path: pathOf(open.judge) }))
          }
          onClose={close}
        />
      )}
      {open?.dialog === 'Remove' && (
        <Dialog title={named`Remove ${open.judge.name}?`} onClose={close}>
          <Form
            action="Remove"
            drastic
            onSubmit={({ discard }) =>
              remove('/competitions/{competitionId}/judges/{judgeId}', {
                path: pathOf(open.judge),
                query: { scores: discard ? 'discard' : 'keep' },
              }).then(done)
            }
          >
            <p>Their link no longer works, and what they have not finished goes to the other judges.</p>
            {open.judge.done > 0 && (
              <div className="ticks">
                <label>
                  <input type="checkbox" name="discard" /> Also delete their scores for {open.judge.done}
                </label>
              </div>
            )}
          </Form>
        </Dialog>
      )}
    </section>
  );
}
