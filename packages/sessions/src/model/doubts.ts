// Each reason for the verdict `unknown`.
import { msg, sentences, type Message } from '@tutti/words';

const DOUBTS = {
  unfollowedCode: () => msg('Tutti cannot tell if something gets stuck, because it cannot follow that code.'),
  tooManySteps: () =>
    msg('Tutti cannot tell if something gets stuck, because the piece has too many steps to follow from there.'),
  tangled: () => msg('Tutti cannot tell if something gets stuck, because the piece is too tangled to follow.'),
  unreadable: () => msg('Tutti cannot tell if something gets stuck, because it cannot read the text.'),
  redefinedBuiltIn: () =>
    msg('Tutti cannot tell if something gets stuck, because a built-in function is given another meaning.'),
  deepRecursion: () =>
    msg('Tutti cannot tell if something gets stuck, because a function calls itself too many times.'),
  unknownCallee: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell which code is called there.'),
  unknownFunction: (name) =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell what {name} does.', { name }),
  ambiguousName: (name) =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell which {name} is meant.', { name }),
  unknownArguments: (name) =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell how many values {name} is given.', { name }),
  unfollowed: (name) => msg('Tutti cannot tell if something gets stuck, because it does not follow {name}.', { name }),
  unfollowedPattern: () => msg('Tutti cannot tell if something gets stuck, because it does not follow that pattern.'),
  unfollowedClass: () =>
    msg('Tutti cannot tell if something gets stuck, because it does not follow code inside a class.'),
  unfollowedRegexp: () =>
    msg('Tutti cannot tell if something gets stuck, because it does not follow code inside a regular expression.'),
  unfollowedMethod: (name) =>
    msg(
      'Tutti cannot tell if something gets stuck, because it does not follow the method {name}, which bears on time or cues.',
      { name },
    ),
  unfollowedLambda: () =>
    msg(
      'Tutti cannot tell if something gets stuck, because it does not follow a lambda or a method that may be called from there.',
    ),
  blockCutShort: (name) =>
    msg('Tutti cannot tell if something gets stuck, because the block of {name} is cut short when its sound ends.', {
      name,
    }),
  syncOpts: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell which opts that sync is given.'),
  threadOpts: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell which opts that thread is given.'),
  loopOpts: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell which opts that loop is given.'),
  loopName: () => msg('Tutti cannot tell if something gets stuck, because it cannot tell what that loop is called.'),
  functionName: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell what that function is called.'),
  defonceName: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell what that defonce defines.'),
  sleepOrSync: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot tell whether that wait is a sleep or a sync.'),
  tuplets: () => msg('Tutti cannot tell if something gets stuck, because it cannot tell what those tuplets are given.'),
  jumpOutOfTime: () =>
    msg('Tutti cannot tell if something gets stuck, because code stops or jumps while it is out of its own time.'),
  cueName: () => msg('Tutti cannot tell if something gets stuck, because it cannot work out the name of a cue.'),
  severalSenders: (name) =>
    msg('Tutti cannot tell if something gets stuck, because several parts send {name}.', { name }),
  classmateProgress: () =>
    msg('Tutti cannot tell if something gets stuck, because that depends on how far a classmate has got.'),
  classmateChoices: () =>
    msg("Tutti cannot tell if something gets stuck, because that depends on choices in a classmate's part."),
  tooManySyncs: () => msg('Tutti cannot tell if something gets stuck, because there are too many syncs to follow.'),
  tooManyMeetings: () =>
    msg('Tutti cannot tell if something gets stuck, because the loops can meet in too many ways to try them all.'),
  ruleChanges: () => msg('Tutti cannot tell if something gets stuck, because the sync rule may change while it plays.'),
  loopRedefined: (name) =>
    msg('Tutti cannot tell if something gets stuck, because the loop :{name} is given other code while it plays.', {
      name,
    }),
  cueOutOfTime: () => msg('Tutti cannot tell if something gets stuck, because a cue is sent out of its own time.'),
  race: () => msg('Tutti cannot tell if something gets stuck, because a thread that runs late may lose a race.'),
  backInTime: () => msg('Tutti cannot tell if something gets stuck, because a thread goes back in time.'),
  unknownBranch: () =>
    msg('Tutti cannot tell if something gets stuck, because it cannot work out which way the code goes there.'),
  vagueWait: () =>
    msg(
      'Tutti cannot tell if something gets stuck, because that depends on just how long the wait there turns out to be.',
    ),
} satisfies Record<string, (name: string) => Message>;

export type DoubtKind = keyof typeof DOUBTS;

/** Why the analysis cannot tell something. */
export interface Doubt {
  line: number;
  /** For programs: in English, and going on from "because". */
  reason: string;
  /** For people. An outline that was kept from an earlier release has none. */
  words?: Message;
}

export function doubtAt(line: number, kind: DoubtKind, name = ''): Doubt {
  const words = DOUBTS[kind](name);
  return { line, reason: words.message.replace(/^.*?, because |\.$/g, ''), words };
}

/** A doubt about a classmate's part, shown at a line of one's own. */
export const doubtElsewhere = ({ reason, words }: Doubt, line: number, part: string): Doubt => ({
  line,
  reason: `in ${part}'s part, ${reason}`,
  words: words && sentences(words, msg("That is in {part}'s part.", { part })),
});
