import { mayEdit } from '@tutti/classroom';
import { X } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { useFrames } from '../../base/controls/frames.ts';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { partColour, useRoom } from '../room/index.ts';
import { Canvas } from './canvas.tsx';
import { drawTimeline, LANE_HEIGHT, PAST_SECONDS } from './draw-timeline.ts';
import { lanesOf, type Lane } from './lanes.ts';
import './live-timeline.css';

/** Events come half a second early, so lanes need not be sorted out for every frame. */
const REFRESH_MS = 240;

function LaneLabel({ lane: { part, label, thread } }: { lane: Lane }): ReactElement {
  const screen = useRoom();
  const { visit } = screen;
  return (
    <li className="lane coloured" style={{ ...partColour(part), height: LANE_HEIGHT }}>
      <span translate="no">
        <b>
          <Name>{part.author.name}</Name>
        </b>{' '}
        {label}
      </span>
      {thread && mayEdit(screen, screen.parts.find(({ id }) => id === part.id) ?? part) && (
        <button
          className="button quiet icon"
          aria-label={t("End {name}'s {loop}", { name: part.author.name, loop: label })}
          title={t('End this loop')}
          onClick={() => visit.stopThread(part.id, thread.id)}
        >
          <X className="small-icon" />
        </button>
      )}
    </li>
  );
}

const outline = (lanes: Lane[]): string =>
  lanes.map(({ key, thread, part }) => `${key} ${thread?.id} ${part.author.name}`).join();

const SILENCE = t('Nothing is playing. When someone presses Run, their notes go by here.');

export function LiveTimeline({ silence = SILENCE }: { silence?: string }): ReactElement {
  const { music, parts, shown } = useRoom();
  const [labelled, setLabelled] = useState<Lane[]>([]);
  const latest = useRef<Lane[]>([]);
  const scroller = useRef<HTMLUListElement>(null);
  const refreshedAt = useRef(-Infinity);

  useFrames(() => {
    if (performance.now() - refreshedAt.current < REFRESH_MS) return;
    refreshedAt.current = performance.now();
    const ordered = [shown, ...parts.filter(({ id }) => id !== shown.id)];
    latest.current = lanesOf(music, ordered, music.now() - PAST_SECONDS - 1);
    if (outline(latest.current) !== outline(labelled)) setLabelled(latest.current);
  });

  if (labelled.length === 0) return <p className="empty">{silence}</p>;
  return (
    <div className="timeline" dir="ltr">
      <Canvas
        label={t('The notes of each loop, going by')}
        draw={(surface) =>
          drawTimeline(surface, { music, lanes: latest.current, top: scroller.current?.scrollTop ?? 0 })
        }
      />
      <ul ref={scroller} tabIndex={0} aria-label={t('Loops')}>
        {labelled.map((lane) => (
          <LaneLabel key={lane.key} lane={lane} />
        ))}
      </ul>
    </div>
  );
}
