import { BIN_DAYS, TITLE_LIMIT, type Role } from '@tutti/protocol';
import type { PieceDetail } from '@tutti/protocol/piece-schemas';
import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { get, post, remove, urlOf } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Select } from '../../base/controls/controls.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { rich, Said } from '../../base/controls/name.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { t } from '../../base/words/translate.ts';
import { dayAndTime } from '../../base/words/words.ts';
import { Downloads } from './downloads.tsx';
import { PiecePlayer } from './piece-player.tsx';
import { VersionExtras } from './version-extras.tsx';
import { asVersion, VersionFacts, VersionProblems, type Version } from './version-facts.tsx';
import { byWhom, creditOf } from './words.ts';

export interface Shown {
  piece: PieceDetail;
  version: Version;
  /** Shows what the work throws. */
  attempt: (work: () => Promise<unknown>) => void;
}

interface ViewProps {
  piece: PieceDetail;
  role: Role;
  onRenamed: () => void;
  onDeleted: () => void;
  /** More buttons. */
  actions?: (shown: Shown) => ReactNode;
}

function VersionView({
  piece,
  role,
  actions,
  versionId,
  children,
}: ViewProps & { versionId: string; children: ReactNode }): ReactElement {
  const input = { path: { versionId }, query: { role } };
  const [loaded] = useApi('/versions/{versionId}', input);
  const [problem, setProblem] = useState<Error>();
  const [busy, setBusy] = useState(false);
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const version = asVersion(loaded.value);
  const source = {
    render: () => post('/versions/{versionId}/render', input),
    score: () => get('/versions/{versionId}/score', input),
    url: urlOf('/versions/{versionId}/sound', input),
  };
  const attempt: Shown['attempt'] = (work) => {
    setProblem(undefined);
    setBusy(true);
    work()
      .catch(setProblem)
      .finally(() => setBusy(false));
  };
  return (
    <>
      <div className="button-row piece-actions" aria-busy={busy}>
        {actions?.({ piece, version, attempt })}
        <Downloads version={version} role={role} attempt={attempt} title={piece.title} />
        {children}
      </div>
      {problem && (
        <p className="form-problem" role="alert">
          <Said words={problem} />
        </p>
      )}
      <VersionProblems version={version} />
      <PiecePlayer parts={version.parts} source={source} />
      <VersionFacts version={version} />
      <VersionExtras version={version} role={role} mayChange={piece.mayChange} />
    </>
  );
}

/** A piece, one version at a time, with all that can be done with it. */
export function PieceView(props: ViewProps): ReactElement {
  const { piece, role, onRenamed, onDeleted } = props;
  const [versionId, choose] = useState(piece.latest.id);
  const [asking, ask] = useState<'rename' | 'delete'>();
  const toggle = (what: typeof asking): void => ask(asking === what ? undefined : what);
  const versions = piece.versions.map(
    ({ id, number, savedAt }) => [id, t('Version {number}, {date}', { number, date: dayAndTime(savedAt) })] as const,
  );

  const input = { path: { pieceId: piece.id }, query: { role } };

  async function rename({ title = '' }: Record<string, string>): Promise<void> {
    await post('/pieces/{pieceId}/title', { ...input, body: { title } });
    ask(undefined);
    onRenamed();
  }

  return (
    <div className="piece">
      <div className="piece-credit">
        <p>
          {rich('By {name}', {
            name: <b translate="no">{byWhom(piece.versions.find(({ id }) => id === versionId) ?? piece)}</b>,
          })}
          {piece.remixOf && <span className="muted"> · {creditOf(piece.remixOf)}</span>}
        </p>
        <Select label={t('Version')} value={versionId} options={Object.fromEntries(versions)} onChange={choose} />
      </div>
      {asking === 'rename' && (
        <Form action={t('Save the title')} onSubmit={rename} inline>
          <Field label={t('Title')} name="title" defaultValue={piece.title} maxLength={TITLE_LIMIT} autoFocus />
        </Form>
      )}
      {asking === 'delete' && (
        <Form action={t('Delete it')} onSubmit={() => remove('/pieces/{pieceId}', input).then(onDeleted)} inline>
          <p className="piece-warning" role="alert">
            {role === 'pupil' && piece.authors.length > 1
              ? t('Delete it from your pieces? The others who made it keep theirs.')
              : t('Delete this piece?')}{' '}
            {t(
              'It waits in the bin for {days, plural, one {# day} other {# days}}. The code in the room and any competition entry stay.',
              { days: BIN_DAYS },
            )}
          </p>
        </Form>
      )}
      <VersionView key={versionId} {...props} versionId={versionId}>
        {piece.mayChange && (
          <>
            <button className="button quiet push" aria-expanded={asking === 'rename'} onClick={() => toggle('rename')}>
              {asking === 'rename' ? (
                t('Keep the title')
              ) : (
                <>
                  <Pencil /> {t('Rename')}
                </>
              )}
            </button>
            <button className="button quiet" aria-expanded={asking === 'delete'} onClick={() => toggle('delete')}>
              {asking === 'delete' ? (
                t('Keep it')
              ) : (
                <>
                  <Trash2 /> {t('Delete')}
                </>
              )}
            </button>
          </>
        )}
      </VersionView>
    </div>
  );
}
