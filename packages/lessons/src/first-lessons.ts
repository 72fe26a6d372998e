import { phrase } from '@tutti/words';
import { distinct, gapsBetween, loopsOf, moments, pitches, type Lesson } from './lesson.ts';

/** From one note to effects. None needs anything but the lessons before it. */
export const FIRST_LESSONS: Lesson[] = [
  {
    id: 'first-note',
    title: phrase('Your first note'),
    story: [
      phrase(
        '`play` makes a sound. The number says which note: 60 is the C in the middle of a piano, and each step up is the next key. The Keys tab shows them all.',
      ),
      phrase('Press Run to hear it. Then change the number, and press Run again.'),
    ],
    code: 'play 60\n',
    task: phrase('Play a high note and a low note together. Give each its own line.'),
    goals: [
      { words: phrase('A note above 70'), met: ({ notes }) => pitches(notes).some((pitch) => pitch > 70) },
      { words: phrase('A note below 55'), met: ({ notes }) => pitches(notes).some((pitch) => pitch < 55) },
      {
        words: phrase('Both at the same moment'),
        met: ({ notes }) => notes.length > 1 && moments(notes).length < notes.length,
      },
    ],
    teacherNote: phrase(
      'Ask first what two play lines will do. Most expect one note after the other, and the surprise leads into the next lesson. Laptop speakers lose notes below about 45.',
    ),
    answer: 'play 79\nplay 52\n',
  },
  {
    id: 'tune',
    title: phrase('Make a tune'),
    story: [
      phrase('A computer goes through your lines so fast that the notes all sound at once. `sleep` makes it wait.'),
      phrase('`sleep 1` waits for one beat, and `sleep 0.5` for half a beat.'),
    ],
    code: 'play 62\nsleep 1\nplay 69\n',
    task: phrase('Make it into a longer tune, with some quick notes and some slow ones.'),
    goals: [
      { words: phrase('Six notes, one after another'), met: ({ notes }) => moments(notes).length >= 6 },
      { words: phrase('At least three different notes'), met: ({ notes }) => distinct(pitches(notes)) >= 3 },
      {
        words: phrase('Two different lengths of sleep'),
        met: ({ notes }) => distinct(gapsBetween(moments(notes))) >= 2,
      },
    ],
    teacherNote: phrase(
      'Clap the rhythm before typing it. The numbers beside the lines show the beat on which each starts. Expect 0,5 and .5 for a half: Fix it mends both.',
    ),
    answer: 'play 62\nsleep 1\nplay 69\nsleep 0.5\nplay 67\nsleep 0.5\nplay 65\nsleep 1\nplay 64\nsleep 1\nplay 62\n',
  },
  {
    id: 'sounds',
    title: phrase('Drums and synths'),
    story: [
      phrase('`sample` plays a recording, such as a drum. `use_synth` chooses the instrument for the notes below it.'),
      phrase('Names of sounds start with a colon. The Sounds tab lets you hear them all.'),
    ],
    code: 'sample :bd_tek\nsleep 1\nplay 64\n',
    task: phrase('Add a second drum, and give the note a new instrument.'),
    goals: [
      { words: phrase('Two different samples'), met: ({ samples }) => distinct(samples.map(({ name }) => name)) >= 2 },
      {
        words: phrase('A note on a synth that is not :beep'),
        met: ({ notes }) => notes.some(({ name }) => name !== 'beep'),
      },
    ],
    teacherNote: phrase(
      'Give the browsing a time limit: there are over 250 sounds. A use_synth below the play line changes nothing, which shows that order matters.',
    ),
    answer: 'sample :bd_tek\nsleep 1\nsample :sn_zome\nuse_synth :kalimba\nplay 64\n',
  },
  {
    id: 'loops',
    title: phrase('Round and round'),
    story: [
      phrase(
        'A `live_loop` plays the lines between `do` and `end` again and again. Every loop needs its own name, and a `sleep`.',
      ),
      phrase('While it plays, change something and press Run. It changes next time round, without stopping.'),
    ],
    code: 'live_loop :thump do\n  sample :bd_tek\n  sleep 1\nend\n',
    task: phrase('Add a second loop that goes faster than the first.'),
    goals: [
      { words: phrase('Two loops that keep playing'), met: (heard) => loopsOf(heard).length >= 2 },
      {
        words: phrase('One plays at least twice as often as another'),
        met(heard) {
          const counts = loopsOf(heard).map((loop) => moments(loop).length);
          return Math.max(...counts) >= 1.9 * Math.min(...counts);
        },
      },
    ],
    teacherNote: phrase(
      'A copied loop with the same name replaces the first, and the editor says so. Show the timeline on the projector: each loop has a lane.',
    ),
    answer:
      'live_loop :thump do\n  sample :bd_tek\n  sleep 1\nend\n\nlive_loop :tick do\n  sample :hat_zap\n  sleep 0.25\nend\n',
  },
  {
    id: 'effects',
    title: phrase('Shape the sound'),
    story: [
      phrase(
        'After a comma you can add settings. `amp:` is how loud a note is, and `release:` how many beats it takes to fade.',
      ),
      phrase('`with_fx` puts an effect on all that is between its `do` and its `end`.'),
    ],
    code: 'with_fx :reverb do\n  play 67, amp: 0.5\n  sleep 1\n  play 60, amp: 0.5\nend\n',
    task: phrase('Try another effect. Make one note short and the other long.'),
    goals: [
      {
        words: phrase('An effect that is not :reverb'),
        met: ({ events }) => events.some((event) => event.kind === 'fx' && event.name !== 'reverb'),
      },
      {
        words: phrase('Two different release times'),
        met: ({ notes }) => distinct(notes.map(({ opts }) => opts.release ?? 1)) >= 2,
      },
    ],
    teacherNote: phrase(
      'Echo, slicer and bitcrusher are easy to hear. A huge amp cannot hurt ears or drown the class, because each part has its own limiter.',
    ),
    answer: 'with_fx :echo do\n  play 67, amp: 0.5, release: 0.1\n  sleep 1\n  play 60, amp: 0.5, release: 4\nend\n',
  },
];
