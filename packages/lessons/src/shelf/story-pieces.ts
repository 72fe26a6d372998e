import { phrase } from '@tutti/words';
import type { ShelfPiece } from './shelf-piece.ts';

/** Music for a game, a film or a band. */
export const STORY_PIECES: ShelfPiece[] = [
  {
    id: 'game',
    title: phrase('Level One'),
    style: phrase('Video game'),
    idea: phrase('Time is nearly up! Change `use_bpm 144` to 200.'),
    code: `use_bpm 144

live_loop :hero do
  use_synth :chiplead
  use_synth_defaults amp: 0.8
  play_pattern_timed [67, 72, 76, 79, :r, 76, 79, :r], 0.5
  play_pattern_timed [81, 79, 76, 72, :r, 69, 72, :r], 0.5
  play_pattern_timed [77, :r, 77, 76, 74, 72, 69, 72], 0.5
  play_pattern_timed [74, :r, 79, :r, 71, 72, 74, :r], 0.5
end

live_loop :bass do
  use_synth :chipbass
  low = ring(:c3, :a2, :f2, :g2).tick
  4.times do
    play_pattern_timed [low, low + 12], 0.5, amp: 0.35
  end
end

live_loop :drums do
  8.times do |step|
    sample :bd_chip if bools(1, 0, 0, 0, 1, 1, 0, 0)[step]
    sample :elec_snare if bools(0, 0, 1, 0, 0, 0, 1, 0)[step]
    sleep 0.5
  end
end
`,
  },
  {
    id: 'spooky',
    title: phrase('Who’s There?'),
    style: phrase('Spooky'),
    idea: phrase('Change `rate: 0.5` to 0.25 for a bigger ghost.'),
    code: `use_bpm 80

live_loop :heart do
  sample :bd_tek, amp: 0.9
  sleep 0.4
  sample :bd_tek, amp: 0.5
  sleep 1.6
end

with_fx :reverb, room: 0.9 do
  live_loop :music_box do
    use_synth :pretty_bell
    use_synth_defaults amp: 0.3
    play_pattern_timed [74, 77, 81, 80, :r, 77, 74, :r], 0.5
    play_pattern_timed [73, 76, 82, 81, :r, 76, 73, :r], 0.5
  end

  live_loop :ghost do
    sample :ambi_choir, rate: 0.5
    synth :prophet, note: :d2, attack: 2, release: 6, cutoff: 70
    sleep 7
    sample :misc_crow, amp: 0.5, pan: rrand(-1, 1)
    sleep 1
  end
end
`,
  },
  {
    id: 'rock',
    title: phrase('Sorry, Neighbours'),
    style: phrase('Rock'),
    idea: phrase('The numbers in `riff` are the notes. Change a few.'),
    code: `use_bpm 132

live_loop :drums do
  8.times do |step|
    sample :drum_heavy_kick if bools(1, 0, 0, 0, 1, 1, 0, 0)[step]
    sample :drum_snare_hard if bools(0, 0, 1, 0, 0, 0, 1, 0)[step]
    sample :drum_cymbal_closed if bools(1, 1, 1, 1, 1, 1, 1, 1)[step]
    sleep 0.5
  end
end

riff = ring(52, 52, 55, 52, 52, 57, 52, 55,
            48, 48, 48, 55, 50, 50, 57, 50)

with_fx :distortion, distort: 0.9, amp: 0.65 do
  live_loop :guitar do
    use_synth :pluck
    low = riff.tick
    play [low, low + 7, low + 12], release: 0.8
    sleep 0.5
  end
end

live_loop :bass do
  use_synth :fm
  play riff.tick, release: 0.5, amp: 0.5
  sleep 0.5
end
`,
  },
  {
    id: 'space',
    title: phrase('Space Walk'),
    style: phrase('Dreamy'),
    idea: phrase('Change `use_random_seed 7` to any number, for other stars.'),
    code: `use_bpm 72
use_random_seed 7

with_fx :reverb, room: 0.9 do
  live_loop :planets do
    use_synth :blade
    notes = ring([48, 55, 64], [45, 52, 60],
                 [41, 53, 57], [43, 50, 59]).tick
    play notes, attack: 0.5, sustain: 2, release: 3, amp: 2
    sleep 4
  end

  with_fx :echo, phase: 0.75, mix: 0.4 do
    live_loop :stars do
      use_synth :sine
      star = scale(:c5, :major_pentatonic).choose
      play star, amp: 0.22, pan: rrand(-1, 1)
      sleep 0.5
    end
  end
end
`,
  },
];
