import { heardLevel } from '@tutti/classroom';
import type { PartView } from '@tutti/protocol';
import { CircleAlert, Hand, Hourglass, Lock, Users, VolumeX } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { Pulse } from './pulse.tsx';
import { useRoom } from './room-context.ts';
import './part-marks.css';

const graphemes = new Intl.Segmenter();

/** A part's colour with its author's initial, so that the colour is never the only sign. */
export function Badge({ part }: { part: PartView }): ReactElement {
  const initial = graphemes.segment(part.author.name).containing(0)?.segment.toUpperCase();
  return <span className={part.present ? 'badge' : 'badge away'} data-initial={initial} aria-hidden />;
}

/** The small signs of how a part stands. */
export function PartMarks({ part }: { part: PartView }): ReactElement {
  const { visit, parts } = useRoom();
  const { music } = visit.connection;
  const playing = useStore(music.status).has(part.id);
  return (
    <span className="marks">
      {part.band !== null && (
        <span className="band" role="img" aria-label={t('band {band}', { band: part.band })} data-band={part.band} />
      )}
      {part.shared && <Users role="img" aria-label={t('open to everyone')} />}
      {part.locked && <Lock role="img" aria-label={t('locked')} />}
      {part.handUp && <Hand className="raised" role="img" aria-label={t('hand up')} />}
      {part.awaiting !== null && <Hourglass className="raised" role="img" aria-label={t('waiting for the teacher')} />}
      {part.errors.length > 0 && <CircleAlert className="bad" role="img" aria-label={t('has a mistake')} />}
      {playing &&
        (heardLevel(part, parts) > 0 ? (
          <Pulse music={music} part={part.id} />
        ) : (
          <VolumeX role="img" aria-label={t('muted')} />
        ))}
    </span>
  );
}
