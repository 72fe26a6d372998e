import { phrase } from '@tutti/words';
import type { ShelfPiece } from './shelf-piece.ts';

/** Short enough to be shown whole on the home page. */
export const HOME_PIECE: ShelfPiece = {
  id: 'pop',
  title: phrase('Home Time'),
  style: phrase('Pop'),
  idea: phrase('Change `use_bpm 116` to 160.'),
  code: `use_bpm 116

live_loop :drums do
  sample :bd_haus
  sleep 1
  sample :bd_haus
  sample :perc_snap
  sleep 1
end

live_loop :bass do
  use_synth :fm
  use_synth_defaults amp: 0.35
  low = ring(60, 55, 57, 53).tick
  play_pattern_timed [low] * 3, [1.5, 1.5, 1]
end

live_loop :tune do
  use_synth :pluck
  use_synth_defaults amp: 2
  play_pattern_timed [76, 79, 81, 79], 0.5
  play_pattern_timed [76, 74], [1.5, 0.5]
  play_pattern_timed [74, 76, 74, 72], 0.5
  play ring(74, 69).tick, release: 2
  sleep 2
end
`,
};
