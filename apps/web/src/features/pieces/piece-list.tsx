import { foldedName } from '@tutti/classroom';
import type { PieceSummary } from '@tutti/protocol/piece-schemas';
import { useState, type ReactElement } from 'react';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { dayAndTime } from '../../base/words/words.ts';
import { byWhom, creditOf, howLong } from './words.ts';
import './pieces.css';

const SEARCH_FROM = 8;

interface ListProps {
  pieces: PieceSummary[];
  /** Whose pieces come first, under a heading of their own. */
  yourId?: string;
  onChoose: (piece: PieceSummary) => void;
}

export function PieceList({ pieces, yourId, onChoose }: ListProps): ReactElement {
  const [search, setSearch] = useState('');
  if (pieces.length === 0)
    return (
      <p className="empty">{t('No pieces yet. To make one, choose “Save as a piece” from the ⋯ menu in a room.')}</p>
    );
  const found = pieces.filter((piece) =>
    foldedName(`${piece.title} ${byWhom(piece)}`).includes(foldedName(search.trim())),
  );
  const yours = found.filter(({ authors }) => authors.some(({ id }) => id === yourId));
  const groups = [
    { heading: t('Yours', undefined, 'pieces'), group: yours },
    { heading: t('From the class'), group: found.filter((piece) => !yours.includes(piece)) },
  ];
  return (
    <div className="piece-list">
      {pieces.length >= SEARCH_FROM && (
        <input
          type="search"
          aria-label={t('Find a title or a name')}
          placeholder={t('Find a title or a name')}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      {found.length === 0 && <p className="empty">{t('No piece has that title or name.')}</p>}
      {groups.map(
        ({ heading, group }) =>
          group.length > 0 && (
            <section key={heading}>
              {yourId && <h3>{heading}</h3>}
              <ul>
                {group.map((piece) => (
                  <li key={piece.id}>
                    <button onClick={() => onChoose(piece)}>
                      <b>
                        <Name>{piece.title}</Name>
                      </b>
                      <span>
                        <Name>{byWhom(piece)}</Name>
                      </span>
                      {piece.remixOf && <small>{creditOf(piece.remixOf)}</small>}
                      <small>
                        {howLong(piece.latest.length)} ·{' '}
                        {t('{count, plural, one {# version} other {# versions}}', { count: piece.latest.number })} ·{' '}
                        {dayAndTime(piece.latest.savedAt)}
                      </small>
                    </button>
                  </li>
                ))}
              </ul>
            </section>
          ),
      )}
    </div>
  );
}
