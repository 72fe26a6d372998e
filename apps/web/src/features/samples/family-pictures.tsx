import {
  Bird,
  Bot,
  CloudMoon,
  Drum,
  Grid3x3,
  Guitar,
  Hand,
  Piano,
  Repeat,
  Speaker,
  WandSparkles,
  Zap,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { Family } from './families.ts';

/** Drums that Lucide has no picture of, in its manner. */
const drawn = (path: string): ReactElement => (
  <svg
    className="lucide"
    viewBox="0 0 24 24"
    fill="none"
    stroke="currentColor"
    strokeWidth={2}
    strokeLinecap="round"
    strokeLinejoin="round"
    aria-hidden
  >
    <path d={path} />
  </svg>
);

export const FAMILY_PICTURES: Record<Family, [picture: ReactElement, hue: number]> = {
  synths: [<Piano />, 225],
  kicks: [drawn('M12 2a9 9 0 1 0 .01 0M12 8.5a2 2 0 1 0 .01 0M12 12.5V22M9.5 22h5M6 18l-2.5 4M18 18l2.5 4'), 8],
  snares: [<Drum />, 30],
  hats: [drawn('M12 2v3M12 13v9M3 8q9-5.5 18 0zM3 10.5q9 5 18 0zM12 17l-5 5M12 17l5 5'), 48],
  kit: [drawn('M13 12a5 5 0 1 0 .01 0M8.5 6h5v3.5h-5zM16 7h5v3.5h-5zM1.5 5l5-2M4 4v18M2 22h4M21 22v-8'), 345],
  machine: [<Grid3x3 />, 300],
  percussion: [<Hand />, 95],
  tabla: [
    drawn(
      'M2 11a5.5 2 0 1 0 11 0 5.5 2 0 1 0-11 0c-1 6 2 10 5.5 10s6.5-4 5.5-10M15.5 7a3 1.5 0 1 0 6 0 3 1.5 0 1 0-6 0L15 19q3.5 3.5 7.5 0L21.5 7M18.6 11v7',
    ),
    22,
  ],
  loops: [<Repeat />, 165],
  basses: [<Speaker />, 255],
  guitars: [<Guitar />, 130],
  moods: [<CloudMoon />, 275],
  bleeps: [<Zap />, 190],
  robots: [<Bot />, 208],
  others: [<Bird />, 70],
  effects: [<WandSparkles />, 320],
};
