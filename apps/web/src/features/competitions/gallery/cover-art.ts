// A piece as a record: time runs clockwise from the top. Each line of its code that sounds has a ring of dots, and its
// loudness makes the rays round the edge.
import type { Score } from '@tutti/protocol/piece-schemas';

/** Paths in a square from -100 to 100. */
export interface CoverArt {
  hue: number;
  rays: string;
  rings: { hue: number; dots: string }[];
}

const RAYS = 100;
const MOST_RINGS = 6;
const RADII = { firstRing: 33, lastRing: 64, rays: 72, edge: 97 };
const DOT_SPACING = 5;

const point = (turn: number, radius: number): string =>
  `${(radius * Math.sin(2 * Math.PI * turn)).toFixed(1)} ${(-radius * Math.cos(2 * Math.PI * turn)).toFixed(1)}`;

export function coverArt({ seconds, peaks, lights }: Score): CoverArt {
  const hue = [...peaks, ...lights.map(([, , line]) => line)].reduce((sum, value) => (sum * 31 + value) % 359, 0);
  const loudest = Math.max(20, ...peaks);
  const rays = Array.from({ length: RAYS }, (_, ray) => {
    const slice = peaks.slice((ray * peaks.length) / RAYS, ((ray + 1) * peaks.length) / RAYS);
    const reach = ((RADII.edge - RADII.rays) * Math.max(0, ...slice)) / loudest;
    return `M${point(ray / RAYS, RADII.rays)}L${point(ray / RAYS, RADII.rays + reach)}`;
  });

  const lines = [...new Set(lights.map(([, part, line]) => `${part}:${line}`))];
  const count = Math.min(lines.length, MOST_RINGS);
  const rings = Array.from({ length: count }, (_, ring) => {
    const radius = RADII.firstRing + ((RADII.lastRing - RADII.firstRing) * (ring + 0.5)) / count;
    const places = Math.floor((2 * Math.PI * radius) / DOT_SPACING);
    const own = lights.filter(([, part, line]) => lines.indexOf(`${part}:${line}`) % count === ring);
    const turns = new Set(own.map(([t]) => Math.round((places * t) / (seconds || 1)) / places));
    return { hue: (hue + 50 * (ring + 1)) % 360, dots: [...turns].map((turn) => `M${point(turn, radius)}h0`).join('') };
  });
  return { hue, rays: rays.join(''), rings };
}
