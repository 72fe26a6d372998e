import type { Rule } from './functions.ts';

export const TILE_RULES = new Map<string, Rule>([
  ['play_tile', (reader) => reader.giveUp()],
  ['tile_loop', (reader) => reader.giveUp()],
  ['live_tiles', (reader) => reader.giveUp()],
]);
