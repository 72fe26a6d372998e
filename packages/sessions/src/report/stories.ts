// Tells what goes wrong with cues, in a child's words, with a fix where one is evident.
import { cueQueryOf, nearestName, type Source } from '@tutti/lang';
import type { Diagnostic, Fix, SyncRule } from '@tutti/protocol';
import { msg, sentences, type Message } from '@tutti/words';
import { descendsFrom, type Part, type Thread, type Wait } from '../cues/network.ts';
import type { Stall, WaitOutcome } from '../cues/stalls.ts';
import type { Session } from '../cues/sessions.ts';
import { alwaysMeets, isInCycle } from '../cues/shape.ts';
import type { UnsentCause } from '../model/graph.ts';
import type { Participants } from './participants.ts';
import type { ThreadTimes } from './timing.ts';
import { cueOf, rounded } from './words.ts';

const LONGEST_CHAIN = 3;

export interface StoryContext {
  part: Part;
  source: Source;
  participants: Participants;
  times: Map<Thread, ThreadTimes>;
  isInRoom: boolean;
}

const beatOf = ({ sync }: Wait, seconds: number): number => rounded(seconds / sync.beatLength);

/** Puts the line above the first line of code, so that a title in comments stays on top. */
function pinning({ text }: Source, rule: 'together' | 'ordered'): Fix {
  const from = /^(?:[ \t]*#.*\r?\n)*/.exec(text)![0].length;
  return { from, to: from, insert: `use_sync_rule :${rule}\n` };
}

/** Takes out a `sync` that stands on a line of its own, or a `sync:` opt. */
function removing(source: Source, { sync, thread }: Wait): Fix | undefined {
  if (sync.opens) {
    const comma = /,\s*$/.exec(source.text.slice(Math.max(0, sync.from - 40), sync.from));
    return comma && sync.nameRange ? { from: sync.from - comma[0].length, to: sync.to, insert: '' } : undefined;
  }
  const line = source.lineRange(sync.line);
  const isAlone = source.slice(line).replace(/#.*/, '').trim() === source.slice(sync);
  const sleeps = thread.steps.some(({ kind }) => kind === 'sleep');
  return isAlone && sleeps ? { from: line.from, to: source.lineRange(sync.line + 1).from, insert: '' } : undefined;
}

/** Points at a cue for one of these waits that a branch can leave out. */
function skippable(waits: readonly Wait[], part: Part): Message | undefined {
  for (const { senders, channels } of waits) {
    for (const sender of senders) {
      const { steps, shape, channelAt } = sender;
      const answers = (at: number): boolean => channels.has(channelAt.get(at)!);
      if (sender.part !== part || alwaysMeets(steps, shape, answers, !shape.canEnd)) continue;
      const step = steps.find((_, at) => answers(at))!;
      return msg('The cue on line {line} is not sent every time.', { line: step.line });
    }
  }
  return undefined;
}

/** Whether the waiting thread starts this one only once it is past its wait. */
function startsAfter(sender: Thread, wait: Wait): boolean {
  return sender.parent === wait.thread
    ? sender.spawnedAt.every((at) => at > wait.steps[0]!)
    : startsAfter(sender.parent!, wait);
}

/** `line` would send the cue. It is 0 if the text works the cue's name out. */
function neverSent(who: Message, cue: Message | string, line: number, cause: UnsentCause): Message {
  switch (cause.kind) {
    case 'uncalled':
      return msg(
        '{who} waits here for {cue}, but line {line}, which sends it, never runs, because nothing calls {name}.',
        { who, cue, line, name: cause.name },
      );
    case 'endlessLoop':
      return msg(
        '{who} waits here for {cue}, but line {line}, which sends it, never runs, because the loop on line {loopLine} above it never ends.',
        { who, cue, line, loopLine: cause.line },
      );
    case 'fixedSeed':
      return line > 0
        ? msg(
            '{who} waits here for {cue}, but line {line}, which sends it, never runs, because the seed on line {seedLine} makes every pass choose the same.',
            { who, cue, line, seedLine: cause.line },
          )
        : msg(
            '{who} waits here for {cue}, but it is never sent, because the seed on line {seedLine} makes every pass choose the same.',
            { who, cue, seedLine: cause.line },
          );
    case 'untaken':
      return msg(
        '{who} waits here for {cue}, but line {line}, which sends it, never runs, because the code never takes that way.',
        { who, cue, line },
      );
  }
}

function sentTooEarly(who: Message, sender: Message, { wait, certainty, since }: Stall): Message {
  const cue = cueOf(wait);
  if (since === undefined)
    return certainty === 'always'
      ? msg('{who} waits here for ever: {sender} does not send {cue} after that.', { who, sender, cue })
      : msg('{who} can be left waiting here for ever: {sender} does not send {cue} after that.', { who, sender, cue });
  const beat = beatOf(wait, since);
  return certainty === 'always'
    ? msg('{who} waits here for ever from beat {beat, number}: {sender} does not send {cue} after that.', {
        who,
        beat,
        sender,
        cue,
      })
    : msg(
        '{who} can be left waiting here for ever from beat {beat, number}: {sender} does not send {cue} after that.',
        { who, beat, sender, cue },
      );
}

function sentByNobody(who: Message, wait: Wait, isInRoom: boolean): Message {
  const [cue, { part }] = [cueOf(wait), wait.sync];
  if (part !== undefined)
    return msg('{who} waits here for {cue}, but no part called "{part}" sends it.', { who, cue, part });
  return isInRoom
    ? msg('{who} waits here for {cue}, but nobody in the room sends it.', { who, cue })
    : msg('{who} waits here for {cue}, but nothing sends it.', { who, cue });
}

function neverCued({ part, source, participants, isInRoom }: StoryContext, stall: Stall): Diagnostic {
  const { wait, certainty } = stall;
  const { sync, thread } = wait;
  const [who, cue] = [participants.nameAsSubject(thread, part), cueOf(wait)];
  const [sender] = [...wait.senders].filter((other) => other !== thread);
  const severity = certainty === 'always' || (certainty === 'sometimes' && !sender) ? 'error' : 'warning';
  const tell = (words: Message, fix?: Fix): Diagnostic => source.diagnostic('never-cued', severity, sync, words, fix);
  if (sender) {
    const senderName = participants.nameInWords(sender, part);
    if (descendsFrom(sender, thread) && startsAfter(sender, wait))
      return tell(
        msg(
          '{who} waits here for {cue}, but {sender} on line {line} cannot send it, because it only starts after this sync. Move the sync below it.',
          { who, cue, sender: senderName, line: sender.graph.line },
        ),
      );
    const skipped = certainty === 'always' ? undefined : skippable([wait], part);
    const why = skipped ?? msg('A cue is only heard by a sync that is already waiting for it.');
    return tell(sentences(sentTooEarly(who, senderName, stall), why));
  }
  if (wait.senders.size > 0)
    return tell(
      msg('{who} waits here for {cue}, but only it sends {cue}, and it cannot hear itself. Sync with another loop.', {
        who,
        cue,
      }),
    );
  const site = part.outline.cueSites?.find(
    ({ name }) => sync.part === undefined && name === cueQueryOf(sync.text ?? '', sync.isSymbol).name,
  );
  if (site?.cause) return tell(neverSent(who, cue, site.line, site.cause));
  const own = new Set([...thread.channelAt.values()].filter(({ senders }) => senders.size === 1));
  const names = [...part.channels.values()]
    .filter((channel) => !own.has(channel) && channel.label.startsWith(':'))
    .map(({ label: name }) => name.slice(1));
  const near =
    sync.part === undefined
      ? (names.find((name) => name === sync.text) ?? nearestName(sync.text ?? '', names))
      : undefined;
  const advice = near
    ? msg('Did you mean :{name}?', { name: near })
    : msg('Add cue {cue} to another loop, or a live_loop of that name.', { cue });
  const fix = near && sync.nameRange ? { ...sync.nameRange, insert: `:${near}` } : undefined;
  return tell(sentences(sentByNobody(who, wait, isInRoom), advice), fix);
}

type Namer = (wait: Wait) => Message;

/** Who waits on whom behind a wait. `first` is that wait, if the chain comes back to it. */
function chainOf(behind: readonly Wait[], first: Wait | undefined, name: Namer): Message[] {
  return behind.slice(0, LONGEST_CHAIN).map((wait, index) => {
    const [waiter, line, cue] = [name(wait), wait.sync.line, cueOf(wait)];
    const next = behind[index + 1] ?? first;
    if (!next)
      return index === 0
        ? msg('But {waiter} is waiting on line {line} for {cue}, which never comes.', { waiter, line, cue })
        : msg('And {waiter} is waiting on line {line} for {cue}, which never comes.', { waiter, line, cue });
    const sender = name(next);
    return index === 0
      ? msg('But {waiter} is waiting on line {line} for {cue} from {sender}.', { waiter, line, cue, sender })
      : msg('And {waiter} is waiting on line {line} for {cue} from {sender}.', { waiter, line, cue, sender });
  });
}

function waitForEachOther({ wait, certainty, behind }: Stall, beat: number, name: Namer): Message {
  const [waiter, cue] = [name(wait), cueOf(wait)];
  const [other, otherCue, line] = [name(behind[0]!), cueOf(behind[0]!), behind[0]!.sync.line];
  switch (certainty) {
    case 'always':
      return msg(
        'From beat {beat, number}, {waiter} and {other} wait for each other for ever: for {cue} here, and for {otherCue} on line {line}.',
        { beat, waiter, other, cue, otherCue, line },
      );
    case 'sometimes':
      return msg(
        'With some random choices, from beat {beat, number}, {waiter} and {other} wait for each other for ever: for {cue} here, and for {otherCue} on line {line}.',
        { beat, waiter, other, cue, otherCue, line },
      );
    case 'perhaps':
      return msg(
        'It may be that from beat {beat, number}, {waiter} and {other} wait for each other for ever: for {cue} here, and for {otherCue} on line {line}.',
        { beat, waiter, other, cue, otherCue, line },
      );
  }
}

function waitsOnAnother({ wait, certainty, behind }: Stall, beat: number, name: Namer): Message {
  const [waiter, cue, sender] = [name(wait), cueOf(wait), name(behind[0]!)];
  switch (certainty) {
    case 'always':
      return msg('From beat {beat, number}, {waiter} waits here for ever for {cue} from {sender}.', {
        beat,
        waiter,
        cue,
        sender,
      });
    case 'sometimes':
      return msg(
        'With some random choices, from beat {beat, number}, {waiter} waits here for ever for {cue} from {sender}.',
        { beat, waiter, cue, sender },
      );
    case 'perhaps':
      return msg('It may be that from beat {beat, number}, {waiter} waits here for ever for {cue} from {sender}.', {
        beat,
        waiter,
        cue,
        sender,
      });
  }
}

function deadlock({ part, source, participants, times }: StoryContext, stall: Stall, session: Session): Diagnostic {
  const { wait, certainty, behind, isRing, since } = stall;
  const name: Namer = ({ thread }) => participants.nameInWords(thread, part);
  const seconds = since ?? times.get(wait.thread)?.at(wait.steps[0]!)?.seconds.min ?? 0;
  const isTheRule = part.rule === 'ordered' && session.otherRule?.outcome === 'ok';
  const isFirst = behind.every(({ sync, thread }) => thread.part !== part || sync.from > wait.sync.from);
  const skipped = skippable([wait, ...behind], part);
  const needsLeader = isRing && certainty === 'always' && !skipped;
  let fix = needsLeader && isFirst ? removing(source, wait) : undefined;
  let advice = needsLeader ? msg('Let one of them lead, with no sync.') : skipped;
  if (isTheRule) {
    fix = pinning(source, 'together');
    advice = msg('With use_sync_rule :together they would hear each other.');
  }
  const beat = beatOf(wait, seconds);
  const story =
    isRing && behind.length === 1
      ? waitForEachOther(stall, beat, name)
      : sentences(waitsOnAnother(stall, beat, name), ...chainOf(behind, isRing ? wait : undefined, name));
  return source.diagnostic(
    'deadlock',
    certainty === 'always' ? 'error' : 'warning',
    wait.sync,
    sentences(story, advice),
    fix,
  );
}

function* skippedRounds(
  { part, source, participants }: StoryContext,
  { misses, stalls }: Session,
): Generator<Diagnostic> {
  for (const wait of new Set(misses.map((miss) => miss.wait))) {
    const { thread, steps, sync } = wait;
    const isInLoop = thread.graph.kind === 'live_loop' || steps.some((at) => isInCycle(thread.shape, at));
    if (!isInLoop || stalls.some((stall) => stall.wait === wait)) continue;
    const own = misses.filter((miss) => miss.wait === wait);
    const [who, beat, cue] = [participants.nameAsSubject(thread, part), beatOf(wait, own[0]!.seconds), cueOf(wait)];
    const miss = own.some(({ recurs }) => recurs)
      ? msg(
          '{who} gets here on beat {beat, number}, just after {cue} is sent on the same beat, so it sits out a round each time.',
          { who, beat, cue },
        )
      : msg(
          '{who} gets here on beat {beat, number}, just after {cue} is sent on the same beat, so it comes in one round late.',
          { who, beat, cue },
        );
    yield source.diagnostic(
      'skipped-round',
      'warning',
      sync,
      sentences(miss, msg('With use_sync_rule :together it would hear that cue.')),
      part.outline.rule ? undefined : pinning(source, 'together'),
    );
  }
}

const isStuck = (outcome: WaitOutcome | undefined): boolean => outcome === 'always' || outcome === 'sometimes';

/** One remark for the whole part. It offers the rule of Sonic Pi, unless any of the part's threads fare worse under it. */
export function ruleDifference(
  { part, source }: StoryContext,
  sessions: readonly Session[],
  differing: Wait | undefined,
): Diagnostic[] {
  if (!differing) return [];
  const under = (rule: SyncRule): (WaitOutcome | undefined)[] =>
    sessions.map(({ outcome, otherRule }) => (rule === part.rule ? outcome : (otherRule?.outcome ?? outcome)));
  const [ordered, together] = [under('ordered'), under('together')];
  const isWorseThere = ordered.some((outcome, index) => outcome !== 'ok' && together[index] === 'ok');
  const rule = isWorseThere ? 'together' : 'ordered';
  const difference =
    isWorseThere && ordered.some(isStuck)
      ? msg("Under Sonic Pi's own rule for sync this would get stuck.")
      : msg(
          "This sync ends on other beats under Sonic Pi's own rule, which can miss a cue that is sent on the same beat.",
        );
  const offer = isWorseThere
    ? msg('To make it play on wherever it runs, add use_sync_rule :together.')
    : msg('To make it play as in Sonic Pi wherever it runs, add use_sync_rule :ordered.');
  return [
    source.diagnostic('rule-differs', 'info', differing.sync, sentences(difference, offer), pinning(source, rule)),
  ];
}

export function* cueDiagnostics(context: StoryContext, session: Session): Generator<Diagnostic> {
  const { part, source } = context;
  for (const stall of session.stalls) {
    if (stall.behind.length > 0) yield deadlock(context, stall, session);
    else if (stall.certainty !== 'perhaps' || stall.wait.senders.size === 0) yield neverCued(context, stall);
  }
  const { thrashing } = session;
  if (thrashing?.wait.thread.part === part) {
    const cue = cueOf(thrashing.wait);
    const words =
      thrashing.certainty === 'always'
        ? msg('Threads wake each other with {cue} again and again, and no time passes. Put a sleep in one of them.', {
            cue,
          })
        : msg(
            'Threads can wake each other with {cue} again and again, and no time passes. Put a sleep in one of them.',
            { cue },
          );
    yield source.diagnostic(
      'thrashing',
      thrashing.certainty === 'always' ? 'error' : 'warning',
      thrashing.wait.sync,
      words,
    );
  }
  yield* skippedRounds(context, session);
}
