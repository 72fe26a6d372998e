/** What a child asks, with code that shows it. Words between backticks are code. */
export interface Answer {
  title: string;
  /** What a child might type to find it, in lower case. */
  words: string;
  summary: string;
  code?: string;
}

/** Offered under the search box. */
export const HELP_IDEAS = ['faster', 'louder', 'repeat', 'drum', 'echo'];

export const HOW_TO: Answer[] = [
  {
    title: 'Go faster or slower',
    words: 'fast faster quick quicker speed slow slower tempo bpm hurry',
    summary:
      'Make the numbers after `sleep` smaller to go faster. Or put `use_bpm` at the top: 60 is slow, and 160 is fast.',
    code: 'use_bpm 160\nplay 60\nsleep 1\nplay 67',
  },
  {
    title: 'Make it louder or quieter',
    words: 'loud louder quiet quieter soft softer volume amp',
    summary: 'Put `amp:` after a comma. 1 is normal, 2 is louder, and 0.3 is quiet.',
    code: 'play 60, amp: 0.3\nsleep 1\nplay 60, amp: 2',
  },
  {
    title: 'Go higher or lower',
    words: 'high higher low lower deep deeper pitch squeaky',
    summary: 'A bigger number is a higher note. For a sample, `rate: 2` is higher and `rate: 0.5` is lower.',
    code: 'play 48\nsleep 1\nplay 84\nsleep 1\nsample :drum_cowbell, rate: 2',
  },
  {
    title: 'Make a note longer or shorter',
    words: 'long longer short shorter hold length fade',
    summary: '`release:` is how many beats a note takes to fade away. `attack:` makes it fade in.',
    code: 'play 64, release: 0.1\nsleep 1\nplay 64, attack: 1, release: 4',
  },
  {
    title: 'Make a drum beat',
    words: 'drum drums beat rhythm kick snare clap',
    summary: 'Put samples and sleeps in a loop. The Sounds tab has many more drums.',
    code: 'live_loop :drums do\n  sample :bd_haus\n  sleep 0.5\n  sample :sn_zome\n  sleep 0.5\nend',
  },
  {
    title: 'Write a tune',
    words: 'tune melody song notes start begin',
    summary: 'List the notes, and then say how many beats each one takes. You can also play it on the Keys tab.',
    code: 'play_pattern_timed [60, 64, 67, 69, 67], 0.5',
  },
  {
    title: 'Repeat something',
    words: 'repeat again loop forever ever times twice',
    summary: '`4.times` plays the lines inside it four times. A `live_loop` goes on until you press Stop.',
    code: '4.times do\n  play 67\n  sleep 0.5\nend',
  },
  {
    title: 'Leave a gap',
    words: 'gap wait pause rest break silence delay',
    summary: '`sleep` waits for some beats. Without it, all the sounds come at once.',
    code: 'play 60\nsleep 2\nplay 64',
  },
  {
    title: 'Play two things at once',
    words: 'together same once both two layer background',
    summary: 'Give each its own `live_loop`, with its own name.',
    code: 'live_loop :low do\n  sample :bd_tek\n  sleep 1\nend\n\nlive_loop :high do\n  play 76, release: 0.2\n  sleep 0.5\nend',
  },
  {
    title: 'Change the instrument',
    words: 'instrument change different synth piano guitar bell',
    summary: '`use_synth` changes the notes below it. Hear them all on the Sounds tab.',
    code: 'use_synth :pluck\nplay 64\nsleep 1\nuse_synth :piano\nplay 64',
  },
  {
    title: 'Add an echo',
    words: 'echo effect reverb cave hall fx',
    summary: '`with_fx` changes all that is inside it. Try `:reverb` too.',
    code: 'with_fx :echo do\n  play 72, release: 0.2\nend',
  },
  {
    title: 'Sound happy or sad',
    words: 'happy sad chord harmony major minor',
    summary: 'A major chord sounds happy, and a minor chord sounds sad.',
    code: 'play chord(:c4, :major)\nsleep 1\nplay chord(:c4, :minor)',
  },
  {
    title: 'Sound spooky',
    words: 'spooky scary creepy ghost horror halloween',
    summary: 'Slow a sample down, and put it in a big room.',
    code: 'with_fx :reverb, room: 1 do\n  sample :ambi_choir, rate: 0.4\nend',
  },
  {
    title: 'Play it backwards',
    words: 'backwards backward reverse rewind',
    summary: '`rate: -1` plays a sample from its end to its start.',
    code: 'sample :drum_cymbal_soft, rate: -1',
  },
  {
    title: 'Let the computer choose',
    words: 'random surprise chance choose dice luck',
    summary: '`.choose` picks one thing from a list, each time round.',
    code: 'live_loop :surprise do\n  play [60, 64, 67, 72].choose\n  sleep 0.5\nend',
  },
  {
    title: 'Move it left or right',
    words: 'left right ear headphones side pan stereo',
    summary: '`pan: -1` is your left ear, and `pan: 1` is your right.',
    code: 'play 67, pan: -1\nsleep 1\nplay 67, pan: 1',
  },
  {
    title: 'Keep in time with the class',
    words: 'friend class partner time join follow band',
    summary: '`sync :bar` waits for the start of the room’s next bar.',
    code: 'live_loop :chime do\n  sync :bar\n  play 79\nend',
  },
  {
    title: 'Stop the music',
    words: 'stop end finish off quit',
    summary: 'Press the Stop button above your code. To stop just one loop, take it out of your code and press Run.',
  },
  {
    title: 'Keep my work',
    words: 'save keep lost download home share send file',
    summary:
      'Your code saves itself as you type. The ⋯ menu above it has more: you can save a piece, download it, or take it home.',
  },
  {
    title: 'I cannot hear anything',
    words: 'no not hear silent nothing broken working stuck mute',
    summary:
      'Read the words beside the Stop button: they say why it is silent. Then check the volume and your headphones. Settings has a sound check.',
  },
];

export const MEANINGS: Answer[] = [
  {
    title: 'The blue numbers',
    words: 'blue numbers figures circles beat',
    summary:
      'Each one is the beat on which its line starts. They count from 0, and each `sleep` adds to them. In a loop they start again each time round.',
  },
  {
    title: 'A beat, a bar and bpm',
    words: 'beat bar bpm tempo dots',
    summary:
      'A beat is one tap of your foot, and `sleep 1` waits for one. A bar is a group of beats, usually four. 60 bpm means 60 beats in a minute.',
  },
  {
    title: 'A pass',
    words: 'pass round repeats',
    summary:
      'A pass is once through a loop. When you change a loop and press Run, you hear the change at its next pass.',
  },
  {
    title: 'A cue',
    words: 'cue signal sync arrow waiting',
    summary:
      'A cue is a signal, like a nod from a conductor. `cue` sends one, and `sync` waits for it. Every live loop sends a cue at the start of each pass.',
  },
  {
    title: 'A deadlock',
    words: 'deadlock stuck waiting',
    summary:
      'Two loops each wait for the other to go first, so neither ever does. The Cues tab shows who is waiting for whom.',
  },
  {
    title: 'A synth and a sample',
    words: 'synth sample recording',
    summary: 'A synth is an instrument that can play any note. A sample is a recording, such as a drum.',
  },
];

/** What children call the functions that no answer above is named after. */
export const FUNCTION_WORDS: Record<string, string> = {
  play: 'note beep louder quieter',
  sleep: 'wait pause gap rest faster slower',
  sample: 'drum recording',
  live_loop: 'repeat again forever',
  use_bpm: 'fast slow speed tempo',
  density: 'fast double',
  use_synth: 'instrument',
  with_fx: 'effect echo',
  use_transpose: 'higher lower key',
  use_octave: 'higher lower',
  rrand: 'random',
  one_in: 'random sometimes maybe',
  define: 'function chorus verse block',
  puts: 'say print write',
  stop: 'end finish',
  control: 'slide glide bend',
  spread: 'rhythm pattern',
  ring: 'list',
};
