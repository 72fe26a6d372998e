import type { Heard } from '@tutti/checks';
import { phrase } from '@tutti/words';
import { distinct, loopsOf, moments, pitches, type Lesson } from './lesson.ts';

/** Whether the first notes come again later, moved up or down. */
function comesAgainMoved({ notes }: Heard): boolean {
  const [first = NaN, ...rest] = pitches(notes);
  const shape = [first, ...rest].slice(0, 3).map((pitch) => pitch - first);
  const startsIt = (start: number, index: number): boolean =>
    start !== first && shape.every((step, offset) => rest[index + offset] === start + step);
  return shape.length === 3 && rest.some((start, index) => index >= 2 && startsIt(start, index));
}

/** Whether a note comes less than a beat before two that start together, and those still come every four beats. */
function leadsIn({ notes }: Heard): boolean {
  const times = moments(notes);
  const together = times.filter((time) => notes.filter(({ t }) => t === time).length > 1);
  const isLedInto = (time: number): boolean => times.some((earlier) => earlier < time && time - earlier < 1);
  return together.some((time) => isLedInto(time) && together.includes(time + 4));
}

/** Chance, functions, playing with others, and tiles. */
export const LATER_LESSONS: Lesson[] = [
  {
    id: 'chance',
    title: phrase('Leave it to chance'),
    story: [
      phrase('`.choose` picks one thing from a list, and `rrand(0.2, 1)` picks a number between two.'),
      phrase('A `scale` is a list of notes that go well together. Try `scale(:d4, :major_pentatonic).choose`.'),
    ],
    code: 'live_loop :wander do\n  play [62, 69].choose, release: 0.3\n  sleep 0.5\nend\n',
    task: phrase('Let it choose from more notes, and let chance set how loud each one is with `amp:`.'),
    goals: [
      { words: phrase('At least five different notes'), met: ({ notes }) => distinct(pitches(notes)) >= 5 },
      {
        words: phrase('Notes that are louder and softer'),
        met: ({ notes }) => distinct(notes.map(({ opts }) => opts.amp)) >= 4,
      },
    ],
    teacherNote: phrase(
      'After Stop and Run the same tune comes back, so that a lucky one can be kept; use_random_seed with another number picks another. Is it really random, then?',
    ),
    answer:
      'live_loop :wander do\n  play scale(:d4, :major_pentatonic).choose, release: 0.3, amp: rrand(0.2, 1)\n  sleep 0.5\nend\n',
  },
  {
    id: 'functions',
    title: phrase('Name a riff'),
    story: [
      phrase('`define` gives a name to some lines. After that, the name plays them.'),
      phrase('The word between the bars stands for whatever you put after the name. Here `root` becomes 57.'),
    ],
    code: 'define :riff do |root|\n  play root\n  sleep 0.5\n  play root + 7\n  sleep 0.25\n  play root + 3\n  sleep 1.25\nend\n\nriff 57\n',
    task: phrase('Play the riff four times, and start some of them on other notes.'),
    goals: [
      { words: phrase('At least twelve notes'), met: ({ notes }) => moments(notes).length >= 12 },
      { words: phrase('The riff comes again, higher or lower'), met: comesAgainMoved },
    ],
    teacherNote: phrase(
      'Once it works, have them change one line inside the define: all four riffs change. 57, 57, 62, 64 is the outline of a blues.',
    ),
    answer:
      'define :riff do |root|\n  play root\n  sleep 0.5\n  play root + 7\n  sleep 0.25\n  play root + 3\n  sleep 1.25\nend\n\nriff 57\nriff 57\nriff 62\nriff 64\n',
  },
  {
    id: 'together',
    title: phrase('Play together'),
    story: [
      phrase('The room sends a signal, called a cue, at the start of every bar. `sync :bar` waits for it.'),
      phrase('This loop takes three beats, but a bar has four, so it drifts away from everyone else.'),
      phrase('Every live loop sends a cue too. To follow a friend’s loop, `sync` on its name.'),
    ],
    code: 'live_loop :answer do\n  play 72\n  sleep 1\n  play 67\n  sleep 2\nend\n',
    task: phrase('Make the loop wait for the bar each time round.'),
    goals: [
      { words: phrase('It waits for a cue'), met: ({ events }) => events.some(({ kind }) => kind === 'sync') },
      {
        words: phrase('It plays at the start of every bar'),
        met: ({ sounds }) => [4, 8, 12, 16, 20].every((t) => moments(sounds).includes(t)),
      },
    ],
    teacherNote: phrase(
      'Put pupils in pairs, one on drums and one following with sync. Then let the whole class play, and change the tempo under them. The check assumes four beats to the bar.',
    ),
    answer: 'live_loop :answer do\n  sync :bar\n  play 72\n  sleep 1\n  play 67\n  sleep 2\nend\n',
  },
  {
    id: 'deadlock',
    title: phrase('After you! No, after you!'),
    story: [
      phrase('`cue` sends a signal, and `sync` waits for one. These two loops want to take turns.'),
      phrase(
        'But each waits for the other to go first, so neither ever does. That is called a deadlock. Tutti can see it before you press Run: look in the Cues tab.',
      ),
    ],
    code: 'live_loop :cat do\n  sync :cat_turn\n  play 76\n  sleep 1\n  cue :dog_turn\nend\n\nlive_loop :dog do\n  sync :dog_turn\n  play 52\n  sleep 1\n  cue :cat_turn\nend\n',
    task: phrase('Move one line, so that the cat goes first.'),
    goals: [
      { words: phrase('Both loops keep playing'), met: (heard) => loopsOf(heard).length >= 2 },
      {
        words: phrase('They take turns'),
        met: ({ events, notes }) =>
          events.filter(({ kind }) => kind === 'sync').length > 4 && moments(notes).length === notes.length,
      },
    ],
    teacherNote: phrase(
      'Act it out first, with two pupils at a door who each say “after you”. Deleting the syncs makes a sound too, but then the loops no longer take turns.',
    ),
    answer:
      'live_loop :cat do\n  play 76\n  sleep 1\n  cue :dog_turn\n  sync :cat_turn\nend\n\nlive_loop :dog do\n  sync :dog_turn\n  play 52\n  sleep 1\n  cue :cat_turn\nend\n',
  },
  {
    id: 'tiles',
    title: phrase('Build with tiles'),
    story: [
      phrase(
        'A `tile` is a piece of music that you can keep and add up. `tile(:g4, 2)` is a note of two beats, and `+` puts one tile after another.',
      ),
      phrase(
        '`re(x)` starts x under whatever comes next. `co(x)` makes x lead in: it sounds just before the next tile, and takes no time of its own.',
      ),
    ],
    code: 'tune = tile(:c4) + tile(:e4) + tile(:g4, 2)\n\ntile_loop :song do\n  tune\nend\n',
    task: phrase('In the loop, put `re(tile(:c3, 4))` under the tune, and lead into it with `co(tile(:b3, 0.5))`.'),
    goals: [
      { words: phrase('Two notes that start together'), met: ({ notes }) => moments(notes).length < notes.length },
      { words: phrase('A quick note that leads into the next bar'), met: leadsIn },
    ],
    teacherNote: phrase(
      'Many songs start before the bar line, and co is how to write that without changing the bar before. The editor draws each tile with its two marks. For those who finish: 2 * tune is the tune at half speed.',
    ),
    answer:
      'tune = tile(:c4) + tile(:e4) + tile(:g4, 2)\n\ntile_loop :song do\n  co(tile(:b3, 0.5)) + re(tile(:c3, 4)) + tune\nend\n',
  },
];
