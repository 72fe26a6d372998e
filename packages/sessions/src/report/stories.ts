// Tells what goes wrong with cues, in a child's words, with a fix where one is evident.
import { cueQueryOf, nearestName, type Source } from '@tutti/lang';
import type { Diagnostic, Fix, SyncRule } from '@tutti/protocol';
import { descendsFrom, type Part, type Thread, type Wait } from '../cues/network.ts';
import type { Stall, WaitOutcome } from '../cues/stalls.ts';
import type { Session } from '../cues/sessions.ts';
import { alwaysMeets, isInCycle } from '../cues/shape.ts';
import type { Participants } from './participants.ts';
import type { ThreadTimes } from './timing.ts';
import { capitalised, shown } from './words.ts';

const LONGEST_CHAIN = 3;

export interface StoryContext {
  part: Part;
  source: Source;
  participants: Participants;
  times: Map<Thread, ThreadTimes>;
  isInRoom: boolean;
}

const beatOf = ({ sync }: Wait, seconds: number): string => `beat ${shown(seconds / sync.beatLength)}`;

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
function skippable(waits: readonly Wait[], part: Part): string {
  for (const { senders, channels } of waits) {
    for (const sender of senders) {
      const { steps, shape, channelAt } = sender;
      const answers = (at: number): boolean => channels.has(channelAt.get(at)!);
      if (sender.part !== part || alwaysMeets(steps, shape, answers, !shape.canEnd)) continue;
      const step = steps.find((_, at) => answers(at))!;
      return ` The cue on line ${step.line} is not sent every time.`;
    }
  }
  return '';
}

/** Whether the waiting thread starts this one only once it is past its wait. */
function startsAfter(sender: Thread, wait: Wait): boolean {
  return sender.parent === wait.thread
    ? sender.spawnedAt.every((at) => at > wait.steps[0]!)
    : startsAfter(sender.parent!, wait);
}

function neverCued(
  { part, source, participants, isInRoom }: StoryContext,
  { wait, certainty, since }: Stall,
): Diagnostic {
  const { sync, label, thread } = wait;
  const who = capitalised(participants.nameInWords(thread, part));
  const [sender] = [...wait.senders].filter((other) => other !== thread);
  const severity = certainty === 'always' || (certainty === 'sometimes' && !sender) ? 'error' : 'warning';
  const tell = (message: string, fix?: Fix): Diagnostic =>
    source.diagnostic('never-cued', severity, sync, message, fix);
  if (sender && descendsFrom(sender, thread) && startsAfter(sender, wait)) {
    const { line } = sender.graph;
    return tell(
      `${who} waits here for ${label}, but ${participants.nameInWords(sender, part)} on line ${line} cannot send it, because it only starts after this sync. Move the sync below it.`,
    );
  }
  if (sender) {
    const from = since === undefined ? '' : ` from ${beatOf(wait, since)}`;
    const verb = certainty === 'always' ? 'waits' : 'can be left waiting';
    return tell(
      `${who} ${verb} here for ever${from}: ${participants.nameInWords(sender, part)} does not send ${label} after that.${(certainty !== 'always' && skippable([wait], part)) || ' A cue is only heard by a sync that is already waiting for it.'}`,
    );
  }
  if (wait.senders.size > 0)
    return tell(
      `${who} waits here for ${label}, but only it sends ${label}, and it cannot hear itself. Sync with another loop.`,
    );
  const site = part.outline.cueSites?.find(
    ({ name }) => sync.part === undefined && name === cueQueryOf(sync.text ?? '', sync.isSymbol).name,
  );
  if (site) {
    const what = site.line > 0 ? `line ${site.line}, which sends it, never runs` : 'it is never sent';
    return tell(`${who} waits here for ${label}, but ${what}, because ${site.reason}.`);
  }
  const own = new Set([...thread.channelAt.values()].filter(({ senders }) => senders.size === 1));
  const names = [...part.channels.values()]
    .filter((channel) => !own.has(channel) && channel.label.startsWith(':'))
    .map(({ label: name }) => name.slice(1));
  const near =
    sync.part === undefined
      ? (names.find((name) => name === sync.text) ?? nearestName(sync.text ?? '', names))
      : undefined;
  let nobody = isInRoom ? 'nobody in the room sends' : 'nothing sends';
  if (sync.part !== undefined) nobody = `no part called "${sync.part}" sends`;
  const advice = near ? `Did you mean :${near}?` : `Add cue ${label} to another loop, or a live_loop of that name.`;
  const fix = near && sync.nameRange ? { ...sync.nameRange, insert: `:${near}` } : undefined;
  return tell(`${who} waits here for ${label}, but ${nobody} it. ${advice}`, fix);
}

const OPENINGS = { always: 'From', sometimes: 'With some random choices, from', perhaps: 'It may be that from' };

/** Who waits on whom behind a wait. `first` is that wait, if the chain comes back to it. */
function chainOf(behind: readonly Wait[], first: Wait | undefined, name: (wait: Wait) => string): string {
  const links = behind.slice(0, LONGEST_CHAIN).map((wait, index) => {
    const next = behind[index + 1] ?? first;
    const link = `${index === 0 ? 'But' : 'And'} ${name(wait)} is waiting on line ${wait.sync.line} for ${wait.label}`;
    return next ? `${link} from ${name(next)}.` : `${link}, which never comes.`;
  });
  return links.join(' ');
}

function deadlock(
  { part, source, participants, times }: StoryContext,
  { wait, certainty, behind, isRing, since }: Stall,
  session: Session,
): Diagnostic {
  const name = ({ thread }: Wait): string => participants.nameInWords(thread, part);
  const seconds = since ?? times.get(wait.thread)?.at(wait.steps[0]!)?.seconds.min ?? 0;
  const opening = OPENINGS[certainty];
  const isTheRule = part.rule === 'ordered' && session.otherRule?.outcome === 'ok';
  const isFirst = behind.every(({ sync, thread }) => thread.part !== part || sync.from > wait.sync.from);
  let fix =
    isRing && isFirst && certainty === 'always' && !skippable([wait, ...behind], part)
      ? removing(source, wait)
      : undefined;
  if (isTheRule) fix = pinning(source, 'together');
  const skipped = skippable([wait, ...behind], part);
  let advice = skipped || (isRing && certainty === 'always' ? ' Let one of them lead, with no sync.' : '');
  if (isTheRule) advice = ' With use_sync_rule :together they would hear each other.';
  const start = `${opening} ${beatOf(wait, seconds)}`;
  const other = behind[0]!;
  const story =
    isRing && behind.length === 1
      ? `${start}, ${name(wait)} and ${name(other)} wait for each other for ever: for ${wait.label} here, and for ${other.label} on line ${other.sync.line}.`
      : `${start}, ${name(wait)} waits here for ever for ${wait.label} from ${name(other)}. ${chainOf(behind, isRing ? wait : undefined, name)}`;
  return source.diagnostic('deadlock', certainty === 'always' ? 'error' : 'warning', wait.sync, story + advice, fix);
}

function* skippedRounds(
  { part, source, participants }: StoryContext,
  { misses, stalls }: Session,
): Generator<Diagnostic> {
  for (const wait of new Set(misses.map((miss) => miss.wait))) {
    const { thread, steps, sync, label } = wait;
    const isInLoop = thread.graph.kind === 'live_loop' || steps.some((at) => isInCycle(thread.shape, at));
    if (!isInLoop || stalls.some((stall) => stall.wait === wait)) continue;
    const own = misses.filter((miss) => miss.wait === wait);
    const effect = own.some(({ recurs }) => recurs)
      ? 'so it sits out a round each time'
      : 'so it comes in one round late';
    const message = `${capitalised(participants.nameInWords(thread, part))} gets here on ${beatOf(wait, own[0]!.seconds)}, just after ${label} is sent on the same beat, ${effect}. With use_sync_rule :together it would hear that cue.`;
    yield source.diagnostic(
      'skipped-round',
      'warning',
      sync,
      message,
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
      ? "Under Sonic Pi's own rule for sync this would get stuck."
      : "This sync ends on other beats under Sonic Pi's own rule, which can miss a cue that is sent on the same beat.";
  const offer = `To make it play ${isWorseThere ? 'on' : 'as in Sonic Pi'} wherever it runs, add use_sync_rule :${rule}.`;
  return [source.diagnostic('rule-differs', 'info', differing.sync, `${difference} ${offer}`, pinning(source, rule))];
}

export function* cueDiagnostics(context: StoryContext, session: Session): Generator<Diagnostic> {
  const { part, source } = context;
  for (const stall of session.stalls) {
    if (stall.behind.length > 0) yield deadlock(context, stall, session);
    else if (stall.certainty !== 'perhaps' || stall.wait.senders.size === 0) yield neverCued(context, stall);
  }
  const { thrashing } = session;
  if (thrashing?.wait.thread.part === part) {
    const verb = thrashing.certainty === 'always' ? 'wake' : 'can wake';
    const message = `Threads ${verb} each other with ${thrashing.wait.label} again and again, and no time passes. Put a sleep in one of them.`;
    yield source.diagnostic(
      'thrashing',
      thrashing.certainty === 'always' ? 'error' : 'warning',
      thrashing.wait.sync,
      message,
    );
  }
  yield* skippedRounds(context, session);
}
