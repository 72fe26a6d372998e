import { msg, type Message } from '@tutti/words';
import { t } from '../../base/words/translate.ts';

/** What a child asks, with code that shows it. Words between backticks are code. */
export interface Answer {
  title: string;
  /** What a child might type to find it, in lower case. */
  words: Message;
  summary: string;
  example?: string;
}

/** Offered under the search box. */
export const HELP_IDEAS = [
  t('faster', undefined, 'a word to try, which is among the search words'),
  t('louder', undefined, 'a word to try, which is among the search words'),
  t('repeat', undefined, 'a word to try, which is among the search words'),
  t('drum', undefined, 'a word to try, which is among the search words'),
  t('echo', undefined, 'a word to try, which is among the search words'),
];

export const HOW_TO: Answer[] = [
  {
    title: t('Go faster or slower'),
    words: msg(
      'fast faster quick quicker speed slow slower tempo bpm hurry',
      undefined,
      'search words, separated by spaces',
    ),
    summary: t(
      'Make the numbers after `sleep` smaller to go faster. Or put `use_bpm` at the top: 60 is slow, and 160 is fast.',
    ),
    example: 'use_bpm 160\nplay 60\nsleep 1\nplay 67',
  },
  {
    title: t('Make it louder or quieter'),
    words: msg('loud louder quiet quieter soft softer volume amp', undefined, 'search words, separated by spaces'),
    summary: t('Put `amp:` after a comma. 1 is normal, 2 is louder, and 0.3 is quiet.'),
    example: 'play 60, amp: 0.3\nsleep 1\nplay 60, amp: 2',
  },
  {
    title: t('Go higher or lower'),
    words: msg('high higher low lower deep deeper pitch squeaky', undefined, 'search words, separated by spaces'),
    summary: t('A bigger number is a higher note. For a sample, `rate: 2` is higher and `rate: 0.5` is lower.'),
    example: 'play 48\nsleep 1\nplay 84\nsleep 1\nsample :drum_cowbell, rate: 2',
  },
  {
    title: t('Make a note longer or shorter'),
    words: msg('long longer short shorter hold length fade', undefined, 'search words, separated by spaces'),
    summary: t('`release:` is how many beats a note takes to fade away. `attack:` makes it fade in.'),
    example: 'play 64, release: 0.1\nsleep 1\nplay 64, attack: 1, release: 4',
  },
  {
    title: t('Make a drum beat'),
    words: msg('drum drums beat rhythm kick snare clap', undefined, 'search words, separated by spaces'),
    summary: t('Put samples and sleeps in a loop. The Sounds tab has many more drums.'),
    example: 'live_loop :drums do\n  sample :bd_haus\n  sleep 0.5\n  sample :sn_zome\n  sleep 0.5\nend',
  },
  {
    title: t('Write a tune'),
    words: msg('tune melody song notes start begin', undefined, 'search words, separated by spaces'),
    summary: t('List the notes, and then say how many beats each one takes. You can also play it on the Keys tab.'),
    example: 'play_pattern_timed [60, 64, 67, 69, 67], 0.5',
  },
  {
    title: t('Repeat something'),
    words: msg('repeat again loop forever ever times twice', undefined, 'search words, separated by spaces'),
    summary: t('`4.times` plays the lines inside it four times. A `live_loop` goes on until you press Stop.'),
    example: '4.times do\n  play 67\n  sleep 0.5\nend',
  },
  {
    title: t('Leave a gap'),
    words: msg('gap wait pause rest break silence delay', undefined, 'search words, separated by spaces'),
    summary: t('`sleep` waits for some beats. Without it, all the sounds come at once.'),
    example: 'play 60\nsleep 2\nplay 64',
  },
  {
    title: t('Play two things at once'),
    words: msg('together same once both two layer background', undefined, 'search words, separated by spaces'),
    summary: t('Give each its own `live_loop`, with its own name.'),
    example:
      'live_loop :low do\n  sample :bd_tek\n  sleep 1\nend\n\nlive_loop :high do\n  play 76, release: 0.2\n  sleep 0.5\nend',
  },
  {
    title: t('Change the instrument'),
    words: msg('instrument change different synth piano guitar bell', undefined, 'search words, separated by spaces'),
    summary: t('`use_synth` changes the notes below it. Hear them all on the Sounds tab.'),
    example: 'use_synth :pluck\nplay 64\nsleep 1\nuse_synth :piano\nplay 64',
  },
  {
    title: t('Add an echo'),
    words: msg('echo effect reverb cave hall fx', undefined, 'search words, separated by spaces'),
    summary: t('`with_fx` changes all that is inside it. Try `:reverb` too.'),
    example: 'with_fx :echo do\n  play 72, release: 0.2\nend',
  },
  {
    title: t('Sound happy or sad'),
    words: msg('happy sad chord harmony major minor', undefined, 'search words, separated by spaces'),
    summary: t('A major chord sounds happy, and a minor chord sounds sad.'),
    example: 'play chord(:c4, :major)\nsleep 1\nplay chord(:c4, :minor)',
  },
  {
    title: t('Sound spooky'),
    words: msg('spooky scary creepy ghost horror halloween', undefined, 'search words, separated by spaces'),
    summary: t('Slow a sample down, and put it in a big room.'),
    example: 'with_fx :reverb, room: 1 do\n  sample :ambi_choir, rate: 0.4\nend',
  },
  {
    title: t('Play it backwards'),
    words: msg('backwards backward reverse rewind', undefined, 'search words, separated by spaces'),
    summary: t('`rate: -1` plays a sample from its end to its start.'),
    example: 'sample :drum_cymbal_soft, rate: -1',
  },
  {
    title: t('Let the computer choose'),
    words: msg('random surprise chance choose dice luck', undefined, 'search words, separated by spaces'),
    summary: t('`.choose` picks one thing from a list, each time round.'),
    example: 'live_loop :surprise do\n  play [60, 64, 67, 72].choose\n  sleep 0.5\nend',
  },
  {
    title: t('Move it left or right'),
    words: msg('left right ear headphones side pan stereo', undefined, 'search words, separated by spaces'),
    summary: t('`pan: -1` is your left ear, and `pan: 1` is your right.'),
    example: 'play 67, pan: -1\nsleep 1\nplay 67, pan: 1',
  },
  {
    title: t('Keep in time with the class'),
    words: msg('friend class partner time join follow band', undefined, 'search words, separated by spaces'),
    summary: t('`sync :bar` waits for the start of the room’s next bar.'),
    example: 'live_loop :chime do\n  sync :bar\n  play 79\nend',
  },
  {
    title: t('Stop the music'),
    words: msg('stop end finish off quit', undefined, 'search words, separated by spaces'),
    summary: t('Press the Stop button above your code. To stop just one loop, take it out of your code and press Run.'),
  },
  {
    title: t('Keep my work'),
    words: msg('save keep lost download home share send file', undefined, 'search words, separated by spaces'),
    summary: t(
      'Your code saves itself as you type. The ⋯ menu above it has more: you can save a piece, download it, or take it home.',
    ),
  },
  {
    title: t('I cannot hear anything'),
    words: msg('no not hear silent nothing broken working stuck mute', undefined, 'search words, separated by spaces'),
    summary: t(
      'Read the words beside the Stop button: they say why it is silent. Then check the volume and your headphones. Settings has a sound check.',
    ),
  },
];

export const MEANINGS: Answer[] = [
  {
    title: t('The blue numbers'),
    words: msg('blue numbers figures circles beat', undefined, 'search words, separated by spaces'),
    summary: t(
      'Each one is the beat on which its line starts. They count from 0, and each `sleep` adds to them. In a loop they start again each time round.',
    ),
  },
  {
    title: t('A beat, a bar and bpm'),
    words: msg('beat bar bpm tempo dots', undefined, 'search words, separated by spaces'),
    summary: t(
      'A beat is one tap of your foot, and `sleep 1` waits for one. A bar is a group of beats, usually four. 60 bpm means 60 beats in a minute.',
    ),
  },
  {
    title: t('A pass', undefined, 'once through a loop'),
    words: msg('pass round repeats', undefined, 'search words, separated by spaces'),
    summary: t(
      'A pass is once through a loop. When you change a loop and press Run, you hear the change at its next pass.',
    ),
  },
  {
    title: t('A cue'),
    words: msg('cue signal sync arrow waiting', undefined, 'search words, separated by spaces'),
    summary: t(
      'A cue is a signal, like a nod from a conductor. `cue` sends one, and `sync` waits for it. Every live loop sends a cue at the start of each pass.',
    ),
  },
  {
    title: t('A deadlock'),
    words: msg('deadlock stuck waiting', undefined, 'search words, separated by spaces'),
    summary: t(
      'Two loops each wait for the other to go first, so neither ever does. The Cues tab shows who is waiting for whom.',
    ),
  },
  {
    title: t('A synth and a sample'),
    words: msg('synth sample recording', undefined, 'search words, separated by spaces'),
    summary: t('A synth is an instrument that can play any note. A sample is a recording, such as a drum.'),
  },
];

/** What children call the functions that no answer above is named after. */
export const FUNCTION_WORDS: Record<string, Message> = {
  play: msg('note beep louder quieter', undefined, 'search words, separated by spaces'),
  sleep: msg('wait pause gap rest faster slower', undefined, 'search words, separated by spaces'),
  sample: msg('drum recording', undefined, 'search words, separated by spaces'),
  live_loop: msg('repeat again forever', undefined, 'search words, separated by spaces'),
  use_bpm: msg('fast slow speed tempo', undefined, 'search words, separated by spaces'),
  density: msg('fast double', undefined, 'search words, separated by spaces'),
  use_synth: msg('instrument', undefined, 'search words, separated by spaces'),
  with_fx: msg('effect echo', undefined, 'search words, separated by spaces'),
  use_transpose: msg('higher lower key', undefined, 'search words, separated by spaces'),
  use_octave: msg('higher lower', undefined, 'search words, separated by spaces'),
  rrand: msg('random', undefined, 'search words, separated by spaces'),
  one_in: msg('random sometimes maybe', undefined, 'search words, separated by spaces'),
  define: msg('function chorus verse block', undefined, 'search words, separated by spaces'),
  puts: msg('say print write', undefined, 'search words, separated by spaces'),
  stop: msg('end finish', undefined, 'search words, separated by spaces'),
  control: msg('slide glide bend', undefined, 'search words, separated by spaces'),
  spread: msg('rhythm pattern', undefined, 'search words, separated by spaces'),
  ring: msg('list', undefined, 'search words, separated by spaces'),
};
