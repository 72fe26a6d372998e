import { randomTableAt } from '@tutti/instruments';

export const RANDOM_SOURCES = ['white', 'pink', 'light_pink', 'dark_pink', 'perlin'] as const;
export type RandomSource = (typeof RANDOM_SOURCES)[number];

/** Keeps the layers of a noise apart in the white table. */
const LAYER_GAP = 4999;

/** Layers that each change half as often as the last. The more the slow ones weigh, the darker the noise. */
function layered(
  index: number,
  layers: number,
  weighting: number,
  at: (index: number, span: number, offset: number) => number,
): number {
  let sum = 0;
  let power = 0;
  let weight = 1;
  for (let layer = 0; layer < layers; layer++) {
    sum += weight * (at(index, 2 ** layer, layer * LAYER_GAP) - 0.5);
    power += weight * weight;
    weight *= weighting;
  }
  return Math.min(32767 / 32768, Math.max(0, 0.5 + (0.6 * sum) / Math.sqrt(power)));
}

const held = (index: number, span: number, offset: number): number => randomTableAt(Math.floor(index / span) + offset);

function eased(index: number, span: number, offset: number): number {
  const position = index / (4 * span);
  const cell = Math.floor(position);
  const along = position - cell;
  const blend = along * along * (3 - 2 * along);
  return randomTableAt(cell + offset) * (1 - blend) + randomTableAt(cell + 1 + offset) * blend;
}

/** A source's entry at a whole index, in [0, 1). Only the white one is the same as Sonic Pi's. */
export function randomAt(source: RandomSource, index: number): number {
  switch (source) {
    case 'white':
      return randomTableAt(index);
    case 'light_pink':
      return layered(index, 8, 0.75, held);
    case 'pink':
      return layered(index, 8, 1, held);
    case 'dark_pink':
      return layered(index, 8, 1.3, held);
    case 'perlin':
      return layered(index, 3, 1.6, eased);
  }
}
