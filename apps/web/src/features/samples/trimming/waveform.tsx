import type { Recording } from '@tutti/audio';
import { useMemo, useRef, type PointerEvent, type ReactElement } from 'react';
import { t } from '../../../base/words/translate.ts';
import { peaksOf, withEnd, type Stretch } from './stretch.ts';

const SLICES = 600;
/** How near to an end a finger must come down to take hold of it. */
const GRIP_PIXELS = 22;

interface Props {
  sound: Recording;
  /** What the picture spans. */
  view: Stretch;
  stretch: Stretch;
  /** The second that is being heard. */
  playing?: number;
  onChange: (stretch: Stretch) => void;
}

/** Dragging an end moves it, and dragging anywhere else chooses a new stretch. */
export function Waveform({ sound, view, stretch, playing, onChange }: Props): ReactElement {
  /** The end that stays still during a drag. */
  const anchor = useRef<number>(undefined);
  const outline = useMemo(() => {
    const peaks = peaksOf(sound, view, SLICES);
    const loudest = Math.max(0.05, ...peaks);
    const heights = peaks.map((peak) => Math.max(0.4, (46 * peak) / loudest));
    return heights.map((height, slice) => `M${slice + 0.5} ${50 - height}v${2 * height}`).join('');
  }, [sound, view]);

  const span = view.to - view.from;
  const placeOf = (seconds: number): number => (SLICES * (seconds - view.from)) / span;
  function secondsAt({ clientX, currentTarget }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return view.from + span * Math.max(0, Math.min((clientX - left) / width, 1));
  }

  function grip(event: PointerEvent): void {
    const at = secondsAt(event);
    const [near, far] = at < (stretch.from + stretch.to) / 2 ? [stretch.from, stretch.to] : [stretch.to, stretch.from];
    const isOnEnd = (Math.abs(at - near) / span) * event.currentTarget.clientWidth < GRIP_PIXELS;
    anchor.current = isOnEnd ? far : at;
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    const [still, at] = [anchor.current, secondsAt(event)];
    if (still === undefined || Math.abs(placeOf(at) - placeOf(still)) < 2) return;
    onChange(withEnd(sound, { from: still, to: still }, at < still ? 'from' : 'to', at));
  }

  const [from, to] = [placeOf(stretch.from), placeOf(stretch.to)];
  return (
    <svg
      direction="ltr"
      className="stretch-picture"
      viewBox={`0 0 ${SLICES} 100`}
      preserveAspectRatio="none"
      role="img"
      aria-label={t('The sound, with the chosen stretch marked')}
      onPointerDown={grip}
      onPointerMove={drag}
      onLostPointerCapture={() => (anchor.current = undefined)}
    >
      <path className="wave" d={outline} />
      <path className="unchosen" d={`M0 0H${from}V100H0ZM${to} 0H${SLICES}V100H${to}Z`} />
      <path className="ends" d={`M${from} 0V100M${to} 0V100`} />
      <path className="grips" d={`M${from} 42V58M${to} 42V58`} />
      {playing !== undefined && <path className="playing" d={`M${placeOf(playing)} 0V100`} />}
    </svg>
  );
}
