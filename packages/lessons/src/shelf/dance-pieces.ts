import { phrase } from '@tutti/words';
import type { ShelfPiece } from './shelf-piece.ts';

/** Their drums and tunes are written as the drum grid and the piano roll write them, so that a finger can change them. */
export const DANCE_PIECES: ShelfPiece[] = [
  {
    id: 'dance',
    title: phrase('Hands Up'),
    style: phrase('Dance'),
    idea: phrase('Change `cutoff: 105` to 70, and then to 130.'),
    code: `use_bpm 126

live_loop :drums do
  8.times do |step|
    sample :bd_haus if bools(1, 0, 1, 0, 1, 0, 1, 0)[step]
    sample :perc_snap if bools(0, 0, 1, 0, 0, 0, 1, 0)[step]
    sample :hat_zild if bools(0, 1, 0, 1, 0, 1, 0, 1)[step]
    sleep 0.5
  end
end

live_loop :bass do
  use_synth :saw
  low = ring(:a2, :f2, :c3, :g2).tick
  4.times do
    sleep 0.5
    play low, release: 0.5, cutoff: 90
    sleep 0.5
  end
end

with_fx :reverb do
  live_loop :chords do
    use_synth :supersaw
    notes = ring([69, 72, 76], [69, 72, 77],
                 [67, 72, 76], [67, 71, 74]).tick
    [0.75, 0.75, 1, 0.75, 0.75].each do |gap|
      play notes, release: 0.7, cutoff: 105, amp: 1.8
      sleep gap
    end
  end
end
`,
  },
  {
    id: 'hip-hop',
    title: phrase('Night Bus'),
    style: phrase('Hip hop'),
    idea: phrase('Change `:minor7` to `:major7`, and the rain clears.'),
    code: `use_bpm 84

live_loop :drums do
  8.times do |step|
    sample :bd_ada if bools(1, 0, 0, 1, 0, 1, 0, 0)[step]
    sample :sn_zome if bools(0, 0, 1, 0, 0, 0, 1, 0)[step]
    sample :hat_zild if bools(1, 1, 1, 1, 1, 1, 1, 1)[step]
    sleep 0.5
  end
end

live_loop :keys do
  root = ring(:d4, :g3, :a3, :a3).tick
  synth :rhodey, note: chord(root, :minor7), release: 4, amp: 1.4
  synth :fm, note: root - 12, release: 2.5, amp: 0.7
  sleep 2.5
  synth :fm, note: root - 5, release: 1, amp: 0.5
  sleep 1.5
end

with_fx :echo, phase: 0.75, mix: 0.3 do
  live_loop :rain do
    use_synth :pretty_bell
    use_synth_defaults amp: 0.25
    play_pattern_timed [:r, 81, 79, 77, 74, :r, 77, :r], 0.5
    sleep 4
  end
end
`,
  },
  {
    id: 'trap',
    title: phrase('Trap Door'),
    style: phrase('Trap'),
    idea: phrase('The numbers in `ring(1, 1, 1, 2, 1, 1, 3, 4)` make the hi-hat stutter. Try your own.'),
    code: `use_bpm 140

live_loop :drums do
  8.times do |step|
    sample :bd_haus if bools(1, 0, 0, 1, 0, 0, 0, 1)[step]
    sample :sn_generic if bools(0, 0, 0, 0, 1, 0, 0, 0)[step]
    sleep 0.5
  end
end

live_loop :hats do
  hits = ring(1, 1, 1, 2, 1, 1, 3, 4).tick
  density hits do
    sample :hat_cab, amp: 0.7
    sleep 0.5
  end
end

live_loop :bass do
  use_synth :tri
  use_synth_defaults cutoff: 80, amp: 0.25
  play_pattern_timed [40, 40, 43, 41], [1.5, 2.5, 1.5, 2.5]
end

with_fx :reverb, room: 0.8 do
  live_loop :bells do
    use_synth :dull_bell
    use_synth_defaults amp: 0.35
    play_pattern_timed [76, 71, 79, 76, 71, 79, 76, 71], 0.5
    play_pattern_timed [79, 72, 76, 77, 72, 81, 77, 72], 0.5
  end
end
`,
  },
  {
    id: 'afrobeats',
    title: phrase('Market Day'),
    style: phrase('Afrobeats'),
    idea: phrase('Change `:pluck` to `:piano` or `:chiplead`.'),
    code: `use_bpm 104

live_loop :drums do
  8.times do |step|
    sample :bd_tek if bools(1, 0, 1, 0, 1, 0, 1, 0)[step]
    sample :tabla_na if bools(0, 0, 0, 1, 0, 0, 0, 1)[step]
    sleep 0.5
  end
end

live_loop :sticks do
  [0.75, 0.75, 1, 0.5, 1].each do |gap|
    sample :elec_wood, amp: 1.2
    sleep gap
  end
end

live_loop :shaker do
  sample :hat_cab, amp: ring(0.9, 0.3, 0.6, 0.4).tick
  sleep 0.25
end

live_loop :bass do
  use_synth :fm
  low = ring(:f3, :g3, :a3, :g3).tick
  play_pattern_timed [low, low, low + 7], [0.75, 2.25, 1], amp: 0.4
end

live_loop :guitar do
  use_synth :pluck
  use_synth_defaults amp: 2
  play_pattern_timed [69, :r, 72, 76, :r, :r, 74, :r], 0.25
  play_pattern_timed [72, :r, 69, :r, :r, 67, 69, :r], 0.25
  play_pattern_timed [67, :r, 71, 74, :r, :r, 76, :r], 0.25
  play_pattern_timed [74, :r, :r, 71, :r, :r, 67, :r], 0.25
end
`,
  },
  {
    id: 'reggaeton',
    title: phrase('Beach Party'),
    style: phrase('Reggaeton'),
    idea: phrase('In the drums, 1 is a hit and 0 is a gap. Swap some round.'),
    code: `use_bpm 96

live_loop :drums do
  8.times do |step|
    sample :bd_haus if bools(1, 0, 0, 0, 1, 0, 0, 0)[step]
    sample :elec_hi_snare if bools(0, 0, 0, 1, 0, 0, 1, 0)[step]
    sample :hat_tap if bools(1, 0, 1, 0, 1, 0, 1, 0)[step]
    sleep 0.25
  end
end

live_loop :band do
  notes = ring([59, 62, 66], [59, 62, 67],
               [57, 62, 66], [57, 61, 64]).tick
  low = ring(:b2, :g2, :d3, :a2).look
  [0.75, 0.75, 0.5, 0.75, 0.75, 0.5].each do |gap|
    synth :pluck, note: notes, amp: 2.5
    synth :tri, note: low, release: gap, amp: 0.4
    sleep gap
  end
end

with_fx :reverb do
  live_loop :flute do
    use_synth :tri
    use_synth_defaults amp: 0.25
    play_pattern_timed [78, :r, 78, 76, 74, :r, 71, :r], 0.5
    play_pattern_timed [:r, 71, 74, 76, 74, :r, :r, :r], 0.5
    play_pattern_timed [78, :r, 81, 78, 76, :r, 74, :r], 0.5
    play_pattern_timed [:r, 73, 76, 73, 69, :r, :r, :r], 0.5
  end
end
`,
  },
  {
    id: 'bhangra',
    title: phrase('Wedding Drums'),
    style: phrase('Bhangra'),
    idea: phrase('Put `use_transpose 5` under `use_synth :pluck`.'),
    code: `use_bpm 100

# ${phrase('Long, short, long, short: that is the bounce.')}
bounce = ring(0.3125, 0.1875)

live_loop :dhol do
  8.times do |step|
    sample :tabla_ghe1 if bools(1, 0, 0, 0, 0, 0, 1, 0)[step]
    sample :tabla_na if bools(1, 1, 1, 1, 1, 1, 0, 1)[step]
    sample :bd_tek if bools(1, 0, 0, 0, 1, 0, 0, 0)[step]
    sample :perc_snap if bools(0, 0, 0, 0, 1, 0, 0, 0)[step]
    sleep bounce[step]
  end
end

live_loop :tumbi do
  use_synth :pluck
  use_synth_defaults amp: 1.6
  play_pattern_timed [74, 74, 78, 74, 76, 74, 78, 79], bounce
  play_pattern_timed [81, 79, 78, 76, 78, 76, 74, :r], bounce
  play_pattern_timed [74, 74, 78, 74, 76, 74, 72, 72], bounce
  play_pattern_timed [74, 76, 74, 72, 74, :r, 74, :r], bounce
end

live_loop :bass do
  use_synth :fm
  use_synth_defaults amp: 0.3
  play_pattern_timed [50, 50, 48, 50], [1.5, 1.5, 0.5, 0.5]
end
`,
  },
  {
    id: 'drum-and-bass',
    title: phrase('Rocket Chase'),
    style: phrase('Drum and bass'),
    idea: phrase('Put `, rate: -1` after `beat_stretch: 4` to turn the drums backwards.'),
    code: `use_bpm 170

live_loop :break do
  sample :loop_amen, beat_stretch: 4, amp: 1.6
  sleep 4
end

live_loop :bass do
  use_synth :dsaw
  low = ring(:f2, :f2, :ab2, :eb2).tick
  play low, sustain: 2, release: 0.5, cutoff: 80, amp: 0.6
  sleep 2.5
  play low + 12, release: 1.5, cutoff: 95, amp: 0.5
  sleep 1.5
end

with_fx :echo, phase: 0.75, mix: 0.3 do
  live_loop :lasers do
    use_synth :square
    use_synth_defaults amp: 0.2, cutoff: 100
    play_pattern_timed [77, :r, 72, 75, :r, 77, 80, :r], 0.5
    play_pattern_timed [79, :r, 75, 72, :r, 70, 72, :r], 0.5
  end
end
`,
  },
];
