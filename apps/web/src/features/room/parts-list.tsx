import { bandParts, ownPart } from '@tutti/classroom';
import { Hand, VolumeOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { Badge, PartMarks } from './part-marks.tsx';
import { partColour, useRoom } from './room-context.ts';
import './parts-list.css';

export function PartsList(): ReactElement {
  const screen = useRoom();
  const { visit, you, parts, shown } = screen;
  const own = ownPart(screen);
  const band = bandParts(screen);
  const nearness = (id: string): number => Number(id === own?.id) + Number(band.includes(id));

  return (
    <nav className="parts" aria-label={t('Parts')}>
      <h2>{t('Parts')}</h2>
      <ul>
        {parts
          .filter(({ removed }) => !removed)
          .sort((a, b) => nearness(b.id) - nearness(a.id))
          .map((part) => (
            <li key={part.id}>
              <button
                className="part coloured"
                style={partColour(part)}
                aria-current={part.id === shown.id}
                onClick={() => visit.show(part.id)}
              >
                <Badge part={part} />
                <span className="part-name">
                  <Name>{part.author.name}</Name> <small>{part === own ? t('you') : !part.present && t('away')}</small>
                </span>
                <PartMarks part={part} />
              </button>
            </li>
          ))}
      </ul>
      {you.role === 'teacher' ? (
        <button className="button" onClick={() => visit.send('stopAll', {})}>
          <VolumeOff /> {t('Silence everyone')}
        </button>
      ) : (
        own && (
          <button
            className="button"
            aria-pressed={own.handUp}
            onClick={() => visit.send('hand', { part: own.id, up: !own.handUp })}
          >
            <Hand /> {t('Hand up', undefined, 'button: put my hand up')}
          </button>
        )
      )}
    </nav>
  );
}
