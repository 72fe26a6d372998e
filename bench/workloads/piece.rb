# A competition entry of 200 lines: an intro, then a band of loops that follow a conductor.
use_bpm 112
use_random_seed 7

roots = (ring :a2, :f2, :c3, :g2)
qualities = (ring :minor, :major, :major, :major)
verse = [:e4, :g4, :a4, :c5, :b4, :g4, :a4, :r]
verse_beats = [0.5, 0.5, 1, 0.5, 0.5, 0.25, 0.25, 0.5]
chorus = [[:c5, 1], [:d5, 0.5], [:e5, 1.5], [:d5, 0.5], [:c5, 0.5]]

define :kick do |level = 1|
  sample :bd_haus, amp: level, cutoff: 110
end

define :snare do |level = 1|
  sample :sn_dolf, amp: level * 0.6, sustain: 0.1, release: 0.1
end

define :hat do |open|
  if open
    sample :drum_cymbal_open, amp: 0.3, finish: 0.2
  else
    sample :drum_cymbal_closed, amp: rrand(0.2, 0.4)
  end
end

define :roll do |hits, beats|
  hits.times do |n|
    snare 0.4 + n * 0.1
    sleep beats / hits.to_f
  end
end

define :strum do |notes, gap|
  notes.each do |n|
    play n, release: 1.5, amp: 0.5
    sleep gap
  end
end

define :bell do |n|
  synth :pretty_bell, note: n, release: 2, amp: 0.4
  synth :sine, note: n + 12, release: 0.5, amp: 0.1
end

with_fx :reverb, room: 0.8 do
  sample :ambi_choir, rate: 0.5, amp: 0.7
  bell 69
  sleep 1
  bell 72
  sleep 1
  bell 76
  sleep 0.5
  bell 74
  sleep 0.5
  roll 4, 1
end

live_loop :conductor do
  cue :verse
  sleep 8
  cue :chorus
  sleep 8
end

live_loop :drums do
  kick 1.2
  sleep 1
  snare
  sleep 0.75
  kick 0.7
  sleep 0.25
  kick
  sleep 1
  if one_in(4)
    roll 4, 1
  else
    snare
    sleep 1
  end
end

live_loop :hats, sync: :drums do
  hat spread(3, 8).tick
  sleep 0.5
end

live_loop :shaker do
  with_fx :hpf, cutoff: 100 do
    density 2 do
      sample :perc_snap, amp: 0.2, rate: 2
      sleep 1
    end
  end
end

live_loop :bass do
  use_synth :fm
  use_synth_defaults release: 0.4, depth: 1.5
  root = roots.tick
  play root, amp: 1
  sleep 0.75
  play root + 12, amp: 0.6
  sleep 0.75
  play root + 7, amp: 0.7
  sleep 0.5
  play root, amp: 0.9
  sleep 1.5
  play root - 2, amp: 0.6
  sleep 0.5
end

with_fx :reverb, mix: 0.5 do
  live_loop :pad do
    use_synth :hollow
    tick
    play chord(roots.look + 12, qualities.look), attack: 1, sustain: 2, release: 1
    sleep 4
  end

  live_loop :guitar do
    use_synth :pluck
    sync :verse
    2.times do
      strum chord(:a3, :minor), 0.25
      sleep 1.25
      strum chord(:f3, :major), 0.25
      sleep 1.25
    end
  end
end

live_loop :singer do
  use_synth :blade
  sync :verse
  with_fx :echo, phase: 0.75, mix: 0.3 do
    play_pattern_timed verse, verse_beats, amp: 0.7
    play_pattern_timed verse.reverse, verse_beats, amp: 0.6
  end
end

live_loop :choir do
  use_synth :prophet
  sync :chorus
  chorus.each do |n, beats|
    play n, sustain: beats * 0.8, release: 0.2, cutoff: 90
    play n - 12, sustain: beats * 0.8, release: 0.2, cutoff: 70
    sleep beats
  end
  cue :answer
end

live_loop :trumpet do
  use_synth :saw
  sync :answer
  play :g4, release: 0.3
  sleep 0.5
  play :a4, release: 0.3
  sleep 0.5
  play :c5, release: 1
  sleep 1
  play :e5, release: 2, amp: 0.8
end

live_loop :sparkle do
  use_synth :pretty_bell
  with_fx :pan, pan: rrand(-1, 1) do
    play scale(:a5, :minor_pentatonic).choose, amp: 0.2, release: 0.5
  end
  sleep [0.5, 1, 1.5].choose
end

live_loop :arp, delay: 16 do
  use_synth :tb303
  notes = chord(:a2, :minor7, num_octaves: 2).shuffle
  8.times do
    play notes.tick, release: 0.15, cutoff: rrand(60, 100), res: 0.8, amp: 0.3
    sleep 0.25
  end
end

live_loop :breaks, delay: 32 do
  sample :loop_amen, beat_stretch: 4, amp: 0.5
  sleep 4
end

live_loop :wind do
  with_fx :slicer, phase: 0.25, mix: 0.6 do
    synth :bnoise, attack: 4, release: 4, amp: 0.1
  end
  sleep 8
end

in_thread do
  sleep 64
  sample :drum_splash_hard
  bell 81
  sleep 2
  bell 69
end
