import { Power } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Confirmation } from '../../base/controls/confirmation.tsx';
import { CardPage } from '../../base/controls/page.tsx';
import { say, t } from '../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { IdleClasses } from '../bin/index.ts';
import { AddressCard } from './address-card.tsx';
import { BackupsCard } from './backups-card.tsx';
import { sizeInWords, type Folder } from './status.ts';
import './administration.css';

// eslint-disable-next-line lingui/no-unlocalized-strings -- a product's name
const SERVER_DATABASE = 'Postgres';

function diskWarning({ disk, freeBytes }: Folder): string[] {
  if (disk === 'ok') return [];
  if (disk === 'low') {
    return [
      t('The disk is getting full: {size} is left. Delete or move some files on the computer that runs Tutti.', {
        size: sizeInWords(freeBytes),
      }),
    ];
  }
  return [
    t(
      'The disk is full, so nothing new can be saved. What was saved is safe. Delete or move some files, and Tutti carries on by itself. Pupils should keep their pages open.',
    ),
  ];
}

export default function AdministrationPage(): ReactElement {
  const [stage, setStage] = useState<'running' | 'asking' | 'stopped'>('running');
  const [status, reload] = useApi('/administration', {}, { refreshSeconds: 3, enabled: stage !== 'stopped' });
  if (stage === 'stopped') {
    return (
      <CardPage
        title={t('Tutti has stopped')}
        lead={t('You can close this page. Start Tutti again when you next need it.')}
      />
    );
  }
  if (status.state !== 'ready') return <NotLoaded loaded={status} />;
  const { folder, version } = status.value;

  return (
    <TeacherPage title={t('Administration')}>
      {folder &&
        [...diskWarning(folder), ...folder.problemWords.map(say)].map((warning, index) => (
          <p key={index} className="form-problem" role="alert">
            {warning}
          </p>
        ))}
      <AddressCard {...status.value} />
      <BackupsCard folder={folder} onChange={reload} />
      <IdleClasses />
      <section className="card">
        <h2>{t('This Tutti')}</h2>
        <dl className="installation-facts">
          <dt>{t('Version')}</dt>
          <dd>{version}</dd>
          <dt>{t('Data is kept in')}</dt>
          <dd translate="no">{folder?.path ?? SERVER_DATABASE}</dd>
          {folder && (
            <>
              <dt>{t('Space', undefined, 'on a disk')}</dt>
              <dd>
                {t('{used} used, {free} free', {
                  used: sizeInWords(folder.databaseBytes),
                  free: sizeInWords(folder.freeBytes),
                })}
              </dd>
            </>
          )}
        </dl>
        {folder && (
          <div className="button-row">
            <button className="button" onClick={() => setStage('asking')}>
              <Power /> {t('Stop Tutti')}
            </button>
          </div>
        )}
      </section>
      {stage === 'asking' && (
        <Confirmation
          title={t('Stop Tutti?')}
          consequence={t(
            'The music ends in every room, and all work is saved. Tutti can be started again only on the computer that runs it.',
          )}
          action={t('Stop Tutti')}
          act={() => post('/administration/stop').then(() => setStage('stopped'))}
          onClose={() => setStage((now) => (now === 'asking' ? 'running' : now))}
        />
      )}
    </TeacherPage>
  );
}
