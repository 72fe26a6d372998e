import { spacedSecret } from '@tutti/classroom';
import type { SecretCard } from '@tutti/protocol/schemas';
import { Printer } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { Name } from '../../base/controls/name.tsx';
import { useOrigins } from '../../base/controls/use-origins.ts';
import { t } from '../../base/words/translate.ts';
import './secret-cards.css';

interface Props {
  className: string;
  cards: SecretCard[];
  onDone: () => void;
}

/** Cards to cut up. They are the only thing on the page that prints. */
export function SecretCards({ className, cards, onDone }: Props): ReactElement {
  const [origin] = useOrigins().origins;
  const printer = useRef<HTMLButtonElement>(null);
  // This also scrolls up to new cards, from a pupil far down the list.
  useEffect(() => printer.current?.focus(), [cards]);
  return (
    <section className="card secrets" aria-label={t('Secret cards')}>
      <header>
        <p>
          <strong>{t('Print or copy these now.')}</strong>{' '}
          {t('Tutti cannot show them again, but you can make new ones at any time.')}
        </p>
        <button ref={printer} className="button primary" onClick={() => print()}>
          <Printer /> {t('Print')}
        </button>
        <button className="button" onClick={onDone}>
          {t('Done')}
        </button>
      </header>
      <ul>
        {cards.map(({ id, name, secret }) => (
          <li key={id}>
            <b>
              <Name>{name}</Name>
            </b>
            <small>
              <Name>{className}</Name>
            </small>
            <small>{origin.replace(/^http:\/\//, '')}</small>
            <code translate="no">{spacedSecret(secret)}</code>
            <small>{t('Your secret. Type it there in place of a room code. Tell nobody.')}</small>
          </li>
        ))}
      </ul>
    </section>
  );
}
