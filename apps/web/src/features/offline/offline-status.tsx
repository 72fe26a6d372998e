import { CloudCheck, CloudDownload, MonitorDown } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { Store, useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { keepOffline, lookOffline, offline } from './keep-offline.ts';

/** The downloads wait for the first sound, which they would hold up, but not for ever: a visit may be silent. */
const AFTER_SOUND_MS = 2000;
const WITHOUT_SOUND_MS = 15_000;

interface InstallOffer extends Event {
  prompt(): Promise<unknown>;
}

const installOffer = new Store<InstallOffer | undefined>(undefined);
addEventListener('beforeinstallprompt', (offer) => installOffer.set(offer as InstallOffer));

function Progress(): ReactElement | undefined {
  const kept = useStore(offline);
  switch (kept.state) {
    case 'not-yet':
      return undefined;
    case 'keeping':
      return (
        <span className="indicator muted">
          <CloudDownload />{' '}
          {t('Getting ready for offline: {share, number, percent}', { share: Math.floor(100 * kept.share) / 100 })}
        </span>
      );
    case 'some-sounds':
      return (
        <button className="button" onClick={() => void keepOffline({ evenOnLittleData: true })}>
          <CloudDownload /> {t('Keep all sounds offline')}
        </button>
      );
    case 'ready':
      return (
        <span className="indicator good">
          <CloudCheck /> {t('works offline')}
        </span>
      );
  }
}

/** Has the home site kept in this browser, says how far that has got, and offers to install it where a browser can. */
export function OfflineStatus(): ReactElement {
  const { practising, loading } = useStore(useRoom().visit.state);
  const offer = useStore(installOffer);
  const isSounding = practising && !loading;

  useEffect(() => {
    const keep = (): void => void keepOffline();
    lookOffline().catch(() => undefined);
    const timer = setTimeout(keep, WITHOUT_SOUND_MS);
    addEventListener('online', keep);
    return () => {
      clearTimeout(timer);
      removeEventListener('online', keep);
    };
  }, []);
  useEffect(() => {
    if (isSounding && offline.get().state === 'not-yet') setTimeout(() => void keepOffline(), AFTER_SOUND_MS);
  }, [isSounding]);

  function install(): void {
    installOffer.set(undefined);
    void offer?.prompt();
    void keepOffline();
  }

  return (
    <>
      <Progress />
      {offer && (
        <button className="button" onClick={install}>
          <MonitorDown /> {t('Install')}
        </button>
      )}
    </>
  );
}
