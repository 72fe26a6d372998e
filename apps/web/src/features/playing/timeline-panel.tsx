import { useState, type ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { isNote } from '../../base/music/music.ts';
import { lengthWords } from '../../base/words/timing.ts';
import { t } from '../../base/words/translate.ts';
import { plannedLanes, PlannedTimeline, useAnalysis } from '../analysis/index.ts';
import { useRoom } from '../room/index.ts';
import { LiveTimeline } from './live-timeline.tsx';

/** After its last note, a part's timeline stays live for this long. */
const AFTERGLOW_SECONDS = 4;

/** What the room is playing while the part on screen plays, and until then what that part will do. */
export function TimelinePanel(): ReactElement {
  const { music, shown } = useRoom();
  const analysis = useAnalysis();
  const playing = useLive(() => {
    const last = music.history.of(shown.id).recent.findLast(isNote);
    return music.status.get().has(shown.id) || (last !== undefined && last.t > music.now() - AFTERGLOW_SECONDS);
  });
  // A choice holds until the part starts or stops.
  const [choice, choose] = useState<{ live: boolean; playing: boolean }>();
  if (!analysis || plannedLanes(analysis).length === 0) return <LiveTimeline />;
  const live = choice?.playing === playing ? choice.live : playing;

  return (
    <>
      {live ? <LiveTimeline /> : <PlannedTimeline analysis={analysis} />}
      <div className="tab-tools">
        {!live && <span className="muted">{lengthWords(analysis)}</span>}
        <button className="button small" aria-pressed={!live} onClick={() => choose({ live: false, playing })}>
          {t('This code')}
        </button>
        <button className="button small" aria-pressed={live} onClick={() => choose({ live: true, playing })}>
          {t('Playing now')}
        </button>
      </div>
    </>
  );
}
