import type { RoomEvent } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { useEffect, useRef, type ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { Name } from '../../base/controls/name.tsx';
import type { Music } from '../../base/music/music.ts';
import { say, t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import './log-panel.css';

/** "3.2" is the second beat of the third bar. */
export function barAndBeat(music: Music, t: RoomTime): string {
  const grid = music.gridAt(t);
  if (!grid) return '';
  const beats = Math.floor(grid.bar * grid.barLength + 1e-6);
  return `${Math.floor(beats / grid.barLength) + 1}.${(beats % grid.barLength) + 1}`;
}

/** Those of the events that have been heard. The component renders again when another has. */
export function useHeard<Event extends RoomEvent>(music: Music, events: () => Event[]): Event[] {
  const heard = (): Event[] => {
    const now = music.now();
    return events().filter(({ t }) => t <= now);
  };
  useLive(() => {
    const all = heard();
    return `${all.length} ${all.at(-1)?.t}`;
  });
  return heard();
}

export function LogPanel(): ReactElement {
  const { music, shown } = useRoom();
  const entries = useHeard(music, () => music.history.of(shown.id).log);
  const list = useRef<HTMLOListElement>(null);
  const following = useRef(true);

  useEffect(() => {
    if (following.current) list.current?.scrollTo(0, list.current.scrollHeight);
  });

  if (entries.length === 0)
    return <p className="empty">{t('What this part prints with puts shows here, with its warnings.')}</p>;
  return (
    <ol
      className="log"
      ref={list}
      tabIndex={0}
      aria-label={t('Log', undefined, 'what a program prints')}
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < 30;
      }}
    >
      {entries.map((event, index) => (
        <li key={index} className={event.kind}>
          <span className="when">{barAndBeat(music, event.t)}</span>
          {event.kind === 'print' ? (
            <Name>{event.text}</Name>
          ) : (
            t('Line {line}: {message}', { line: event.diagnostic.line, message: say(event.diagnostic) })
          )}
        </li>
      ))}
    </ol>
  );
}
