import { spacedCode } from '@tutti/classroom';
import { useState, type CSSProperties, type ReactElement } from 'react';
import { t } from '../words/translate.ts';
import { Select } from './controls.tsx';
import { Dialog } from './dialog.tsx';
import { named } from './name.tsx';
import { QrCode } from './qr-code.tsx';
import { useOrigins } from './use-origins.ts';

/** How to join, large enough for a projector. */
export function JoinSteps({ joinCode }: { joinCode: string }): ReactElement {
  const { origins: others, unreachable } = useOrigins();
  const [origin = others[0], choose] = useState<string>();
  const address = origin.replace(/^http:\/\//, '');

  return (
    <div className="join-card">
      <ol>
        <li>
          {t('Go to', undefined, 'a web address follows')}
          <strong
            className="join-address"
            dir="ltr"
            translate="no"
            style={{ '--letters': address.length } as CSSProperties}
          >
            {address}
          </strong>
        </li>
        <li>
          {t('Type this code')}
          <strong className="join-code" dir="ltr" translate="no">
            {spacedCode(joinCode)}
          </strong>
        </li>
      </ol>
      <QrCode text={`${origin}/join/${joinCode}`} />
      {unreachable && (
        <p className="form-problem">{t('Only this computer can open that address. Is it on the school network?')}</p>
      )}
      {others.length > 1 && (
        <label>
          {t('If pupils cannot open it, try another address')}{' '}
          <Select
            label={t('Another address')}
            value={origin}
            holdsNames
            options={Object.fromEntries(others.map((url) => [url, url]))}
            onChange={choose}
          />
        </label>
      )}
    </div>
  );
}

interface JoinCardProps {
  roomName: string;
  joinCode: string;
  /** How many pupils are in the room, where that is known. */
  here?: string;
  closed: boolean;
  onOpen: () => void;
  onClose: () => void;
}

export function JoinCard({ roomName, joinCode, here, closed, onOpen, onClose }: JoinCardProps): ReactElement {
  return (
    <Dialog title={named('Join {roomName}', { roomName })} onClose={onClose} wide>
      {closed ? (
        <div className="button-row aside warns">
          <p className="grows">{t('This room is closed, so its code lets nobody in.')}</p>
          <button className="button primary" onClick={onOpen}>
            {t('Open it again')}
          </button>
        </div>
      ) : (
        <JoinSteps joinCode={joinCode} />
      )}
      <p className="lead" aria-live="polite">
        {here}
      </p>
    </Dialog>
  );
}
