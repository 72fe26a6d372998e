import { phrase } from '@tutti/words';

/** A whole program for the Help panel. */
export interface Example {
  title: string;
  summary: string;
  code: string;
}

export const TILE_EXAMPLES: readonly Example[] = [
  {
    title: phrase('A tune with a pick-up'),
    summary: phrase('co puts two notes before the first mark, so they sound at the end of the pass before.'),
    code: `use_bpm 110
use_synth :pluck
pick_up = tile(:g3, 0.5) + tile(:a3, 0.5)
tune = tile(:c4) + tile(:e4) + tile(:d4, 2)
drums = (tile(:bd_haus) + tile(:drum_cymbal_closed)).repeat(2)

tile_loop :song do
  co(pick_up) + re(drums) + tune
end`,
  },
  {
    title: phrase('A canon'),
    summary: phrase('Three voices sing one tune, each two beats after the last. re lets them overlap.'),
    code: `use_bpm 100
up = tile(:d4) + tile(:e4) + tile(:fs4, 0.5) + tile(:g4, 0.5) + tile(:a4)
down = tile(:d5) + tile(:cs5) + tile(:a4, 2)
tune = (up + down).with(amp: 0.5)
high = tune.map { |note| note + 12 }
low = tune.map { |note| note - 12 }

tile_loop :canon do
  re(2 + high, 4 + low) + tune
end`,
  },
  {
    title: phrase('Three against two'),
    summary: phrase('In a product, each tile is stretched by the length of the other, so they start and end together.'),
    code: `three = tile(:elec_blip).repeat(3)
two = tile(:bd_haus).repeat(2)

tile_loop :cross do
  three * two / 3
end`,
  },
  {
    title: phrase('An echo of your keys'),
    summary: phrase(
      'Run it, then play in the Keys tab. When you let a key go, its note comes again for twice as long.',
    ),
    code: `live_tiles :echo do |input|
  input.keys.each_note { |n| n + 2 * n }
end`,
  },
  {
    title: phrase('An effect on a held button'),
    summary: phrase(
      'Run it, then play in the Keys tab. While you hold button a, each note gets two higher ones after it.',
    ),
    code: `live_tiles :sparkle do |input|
  input.keys.during(input.button(:a)) do |part|
    fifth = part.map { |note| note + 7 }.with(amp: 0.6)
    octave = part.map { |note| note + 12 }.with(amp: 0.4)
    re(0.25 + fifth, 0.5 + octave) + part
  end
end`,
  },
];
