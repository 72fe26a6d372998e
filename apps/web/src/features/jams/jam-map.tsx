import type { ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';
import type { Stretch } from './survey.ts';

const MOST_BARS = 240;

interface Props {
  levels: number[];
  seconds: number;
  chosen: Stretch;
}

/** How busy a jam is from start to end, with the stretch to download marked. */
export function JamMap({ levels, seconds, chosen }: Props): ReactElement {
  const width = Math.ceil(seconds / MOST_BARS);
  const bars = Array.from({ length: Math.ceil(levels.length / width) }, (_, bar) =>
    Math.sqrt(Math.max(...levels.slice(bar * width, (bar + 1) * width))),
  );
  const tallest = Math.max(1, ...bars);
  return (
    <svg
      className="jam-map"
      viewBox={`0 0 ${seconds} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label={t('Where the music is')}
    >
      <rect className="chosen" x={chosen.from} width={Math.max(0, chosen.to - chosen.from)} height={1} />
      <path d={bars.map((height, bar) => `M${bar * width} 1h${width}v${-height / tallest}h${-width}z`).join('')} />
    </svg>
  );
}
