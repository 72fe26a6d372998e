import { isAuthor, type PartView } from '@tutti/protocol';
import { CircleAlert, Users, VolumeOff } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { isNote, type Music } from '../../music/music.ts';
import { useStore } from '../../store.ts';
import { useFrames } from '../../ui/frames.ts';
import { partColour, useRoom } from '../room-context.ts';

const PULSE_SECONDS = 0.35;
const graphemes = new Intl.Segmenter();

const initialOf = (name: string): string => graphemes.segment(name).containing(0)?.segment.toUpperCase() ?? '';

/** Three bars that jump with each of a part's notes. */
function Pulse({ music, part }: { music: Music; part: PartView }): ReactElement {
  const bars = useRef<HTMLSpanElement>(null);
  useFrames(() => {
    const now = music.now();
    const last = music.history.of(part.id).recent.findLast((event) => event.t <= now && isNote(event));
    const level = Math.max(0, 1 - (now - (last?.t ?? -Infinity)) / PULSE_SECONDS);
    if (bars.current) bars.current.style.scale = `1 ${(0.3 + 0.7 * level).toFixed(1)}`;
  });
  return (
    <span className="pulse" ref={bars}>
      <i />
      <i />
      <i />
    </span>
  );
}

export function PartsList(): ReactElement {
  const { visit, you, parts, shown } = useRoom();
  const { music } = visit.link;
  const status = useStore(music.status);
  const own = parts.filter((part) => isAuthor(you, part));

  return (
    <nav className="parts" aria-label="Parts">
      <h2>Parts</h2>
      <ul>
        {[...own, ...parts.filter((part) => !own.includes(part))].map((part) => (
          <li key={part.id}>
            <button
              className={`part coloured ${part.present ? '' : 'away'}`}
              style={partColour(part)}
              aria-current={part.id === shown.id}
              onClick={() => visit.show(part.id)}
            >
              <span className="badge" data-initial={initialOf(part.author.name)} aria-hidden />
              <span className="part-name">
                {part.author.name} <small>{own.includes(part) ? 'you' : !part.present && 'away'}</small>
              </span>
              {part.shared && <Users role="img" aria-label="open to everyone" />}
              {part.errors.length > 0 && <CircleAlert className="bad" role="img" aria-label="has a mistake" />}
              {status.has(part.id) && (
                <span role="img" aria-label="playing">
                  <Pulse music={music} part={part} />
                </span>
              )}
            </button>
          </li>
        ))}
      </ul>
      {you.role === 'teacher' && (
        <button className="button" onClick={() => visit.send('stopAll', {})}>
          <VolumeOff /> Silence everyone
        </button>
      )}
    </nav>
  );
}
