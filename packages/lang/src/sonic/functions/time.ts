import { Fraction } from '@tutti/time';
import { msg, phrase } from '@tutti/words';
import {
  anyValue,
  argumentError,
  Core,
  float,
  invoke,
  isNumeric,
  nameOf,
  NativeProc,
  number,
  optional,
  rational,
  requireBlock,
  rest,
  RFloat,
  send,
  toFloat,
  type Effect,
  type RProc,
  type Steps,
  type Value,
} from '../../ruby/index.ts';
import { alias, builtin, numeric, settingPair, withSettings, type Entry } from '../base/entry.ts';
import { wrap } from '../base/notes.ts';
import { requireNumber, splitOpts } from '../base/opts.ts';
import { refuseQuietly } from '../base/refusals.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { tick } from '../base/ticks.ts';
import { itemAround, listItems, requireList } from '../values/ring.ts';
import {
  cueQuery,
  densityTimes,
  sleepFor,
  sleeping,
  syncing,
  tempoOf,
  toBeats,
  wait,
  warnIfLocked,
  warped,
  WARP_STEPS,
} from '../base/waiting.ts';
import { tuplets } from './tuplets.ts';

/** The furthest ahead that a thread may ask for its sounds to be booked, in seconds. */
const LONGEST_SCHEDULE_AHEAD = 10;

const itemsOf = (call: SonicCall, value: Value): readonly Value[] =>
  isNumeric(value) ? [value] : (listItems(value) ?? requireList(call, call.sendNow(value, 'to_a')));

/** The calls that `at` and `time_warp` make, each with its delay. */
function timedCalls(call: SonicCall, times: Value | undefined, values: Value | undefined): [Fraction, Effect, RProc][] {
  const block = requireBlock(call);
  if (block.arity > 3)
    throw argumentError(
      msg('The block of {name} takes three values at most: the time, a value and a count.', { name: call.name }),
    );
  const delays = itemsOf(call, times ?? 0);
  const params = values === undefined || values === null ? undefined : itemsOf(call, values);
  call.spend(WARP_STEPS * delays.length);
  return delays.map((delay, index) => {
    const value = itemAround(params ?? delays, index);
    const args = [[], [value], [delay, params ? value : index], [delay, value, index]][block.arity] ?? [value];
    return [toBeats(call, delay), invoke(block, ...args), block];
  });
}

function* secondsTaken(call: SonicCall): Steps<Fraction> {
  const start = call.host.time;
  yield invoke(requireBlock(call));
  return call.host.time.minus(start);
}

const kernelSleep = builtin({
  name: 'kernel_sleep',
  summary: phrase(
    'Wastes some real seconds without moving the beat on, as slow code would. It is for experiments with time.',
  ),
  example: 'play 60\nkernel_sleep 0.25\nsleep 1\nplay 62',
  effects: ['stalls'],
  params: [number('seconds')],
  added: true,
  run: ({ site }, seconds) => {
    if (!(seconds >= 0 && seconds < Infinity))
      throw argumentError(msg('kernel_sleep needs a number of seconds, 0 or more.'));
    return wait({ for: 'actual time', seconds, site });
  },
});

const beat = builtin({
  name: 'beat',
  summary: phrase('How many beats this thread has got to.'),
  example: 'sleep 2\nputs beat',
  effects: ['reads'],
  params: [],
  run: ({ host }) => float(host.beat),
});

const link = builtin({
  name: 'link',
  summary: phrase("Follows the room's tempo, and waits for its next group of so many beats."),
  example: 'link 4\nplay 60',
  effects: ['sleeps', 'setsTempo'],
  params: [rest(anyValue('quantum, phase'))],
  opts: ['quantum', 'phase'],
  *run(call, args) {
    const { host } = call;
    const [[quantum, phase], given] = splitOpts(call, args);
    const size = toBeats(call, quantum ?? given.get('quantum') ?? 4);
    const offset = toBeats(call, phase ?? given.get('phase') ?? 0);
    if (size.sign <= 0)
      throw argumentError(msg('{name} needs a number of beats that is more than 0.', { name: call.name }));
    call.spend(WARP_STEPS);
    const now = host.services.pulse.beatAt(host.time);
    const next = now.minus(offset).over(size).ceil().times(size).plus(offset);
    host.settings.tempo = undefined;
    host.beat = now.value;
    yield* sleeping(host, call.site, next.minus(now).times(host.density.fraction));
    host.waited = true;
    return null;
  },
});

export const timeFunctions: Entry[] = [
  builtin({
    name: 'sleep',
    summary: phrase('Waits for some beats before the next line.'),
    example: 'play 60\nsleep 0.5\nplay 64',
    effects: ['sleeps'],
    params: [anyValue('beats')],
    run: (call, beats) => sleepFor(call, beats),
  }),
  builtin({
    name: 'wait',
    summary: phrase('Sleeps when given a number, and syncs when given a :name.'),
    example: 'play 60\nwait 1\nplay 64',
    effects: ['sleeps', 'syncs'],
    params: [anyValue('beats')],
    run: (call, beats) =>
      typeof beats === 'string'
        ? syncing(call, call.site, cueQuery(call, beats, new Map()), new Map())
        : sleepFor(call, beats),
  }),
  kernelSleep,
  alias(kernelSleep, 'kernelSleep', phrase('Another name for kernel_sleep.')),
  ...settingPair({
    name: 'bpm',
    summaries: [
      phrase("Sets the tempo in beats a minute, or to :link for the room's, from here on."),
      phrase("Sets the tempo in beats a minute, or to :link for the room's, only inside its block."),
    ],
    example: ['120', 'play 60\nsleep 1\nplay 64'],
    effects: ['setsTempo'],
    params: [anyValue('bpm')],
    change: (call, bpm) => {
      if (bpm === 'midi') refuseQuietly(call, msg('a clock from a MIDI device'));
      return { tempo: bpm === 'link' || bpm === 'midi' ? undefined : tempoOf(call, requireNumber(call, bpm)) };
    },
  }),
  ...settingPair({
    name: 'bpm_mul',
    summaries: [phrase('Multiplies the tempo, from here on.'), phrase('Multiplies the tempo, only inside its block.')],
    example: ['2', 'play 60\nsleep 1\nplay 64'],
    effects: ['setsTempo'],
    params: [number('factor')],
    change: (call, factor) => {
      warnIfLocked(call);
      return { density: densityTimes(call, factor) };
    },
  }),
  builtin({
    name: 'density',
    summary: phrase('Squeezes its block in so many times, in the time that it would take once.'),
    example: 'density 3 do\n  sample :drum_snare_soft\n  sleep 1\nend',
    effects: ['setsTempo', 'repeatsBlock'],
    params: [numeric('times')],
    block: true,
    run: (call, times) => {
      const block = requireBlock(call);
      const factor = toFloat(times);
      const countsInFloats = times instanceof RFloat || factor < 1;
      const changes = { density: densityTimes(call, factor), squeeze: densityTimes(call, factor, 'squeeze') };
      return withSettings(call, changes, function* () {
        for (let index = 0; index + 1 <= Math.max(1, factor); index++)
          yield invoke(block, countsInFloats ? float(index) : index);
        return null;
      });
    },
  }),
  tuplets,
  builtin({
    name: 'at',
    summary: phrase('Runs its block at each of these beats from now, in threads of their own, and goes straight on.'),
    example: 'at [0, 0.5, 2], [60, 64, 67] do |n|\n  play n\nend',
    effects: ['forks'],
    params: [optional(anyValue('times')), optional(anyValue('values'))],
    block: true,
    run: (call, times, values) => {
      const { host, site } = call;
      for (const [delay, action, block] of timedCalls(call, times, values)) {
        const body = new NativeProc(
          function* (inner) {
            yield* sleeping((inner as SonicCall).host, site, delay);
            return yield action;
          },
          [block, values ?? null],
        );
        host.services.threads.start(host, { site, body });
      }
      return times ?? null;
    },
  }),
  builtin({
    name: 'time_warp',
    summary: phrase('Runs its block a little later or earlier, then carries on from where it was.'),
    example: 'time_warp 0.25 do\n  play 72\nend\nplay 60',
    effects: ['warps'],
    params: [optional(anyValue('beats')), optional(anyValue('values'))],
    block: true,
    *run(call, times, values) {
      for (const [delay, action] of timedCalls(call, times, values)) yield* warped(call.host, delay, action);
      return null;
    },
  }),
  builtin({
    name: 'with_swing',
    summary: phrase('Runs its block slightly late, once in every few times.'),
    example: '8.times do\n  with_swing 0.1, pulse: 2 do\n    sample :drum_cymbal_closed\n  end\n  sleep 0.25\nend',
    effects: ['warps', 'ticks'],
    params: [rest(anyValue('shift, pulse'))],
    opts: ['shift', 'pulse', 'tick', 'offset'],
    block: true,
    *run(call, args) {
      const action = invoke(requireBlock(call));
      call.spend(WARP_STEPS);
      const [[shift, pulse, key, offset], given] = splitOpts(call, args);
      const beats = toBeats(call, shift ?? given.get('shift') ?? float(0.1));
      const every = requireNumber(call, pulse ?? given.get('pulse') ?? 4);
      if (every <= 0) throw argumentError(msg('The pulse of with_swing must be more than 0.'));
      const count =
        tick(call, [nameOf(key ?? given.get('tick')) ?? 'swing']) +
        requireNumber(call, offset ?? given.get('offset') ?? 0);
      if (wrap(count, every) === 0) yield* warped(call.host, beats, action);
      else yield action;
      return null;
    },
  }),
  builtin({
    name: 'current_bpm',
    summary: phrase('The tempo of this thread, in beats a minute.'),
    example: 'puts current_bpm',
    effects: ['readsTempo'],
    params: [],
    run: ({ host }) => float(host.bpm),
  }),
  builtin({
    name: 'current_bpm_mode',
    summary: phrase("The tempo of this thread, or :link while it follows the room's."),
    example: 'puts current_bpm_mode',
    effects: ['readsTempo'],
    params: [],
    run: ({ host }) => (host.tempo ? float(host.bpm) : 'link'),
  }),
  builtin({
    name: 'current_beat_duration',
    summary: phrase('How many seconds a beat lasts.'),
    example: 'puts current_beat_duration',
    effects: ['readsTempo'],
    params: [],
    run: ({ host }) => float(host.beatLength),
  }),
  builtin({
    name: 'rt',
    summary: phrase('Turns seconds into beats.'),
    example: 'use_bpm 120\nputs rt(1)',
    effects: ['readsTempo'],
    params: [number('seconds')],
    run: ({ host }, seconds) => float(seconds / host.beatLength),
  }),
  builtin({
    name: 'bt',
    summary: phrase('Turns beats into seconds.'),
    example: 'use_bpm 120\nputs bt(1)',
    effects: ['readsTempo'],
    params: [number('beats')],
    run: ({ host }, beats) => float(beats * host.beatLength),
  }),
  beat,
  alias(beat, 'current_beat', phrase('Another name for beat.')),
  builtin({
    name: 'vt',
    summary: phrase('How many seconds of the piece have gone by: its virtual time.'),
    example: 'sleep 1.5\nputs vt',
    effects: ['reads'],
    params: [],
    run: ({ host }) => float(Math.round(host.now() * 1e6) / 1e6),
  }),
  builtin({
    name: 'current_time',
    summary: phrase('The virtual time as a Time, counted from the start of the run.'),
    example: 'start = current_time\nsleep 2\nputs current_time - start',
    effects: ['reads'],
    params: [],
    run: () => send(Core.Time, 'now'),
  }),
  builtin({
    name: 'block_duration',
    summary: phrase('Runs its block and says how many seconds it took.'),
    example: 'seconds = block_duration do\n  sleep 2\nend\nputs seconds.to_f',
    effects: ['reads', 'runsBlock'],
    params: [],
    block: true,
    *run(call) {
      const { numerator, denominator } = yield* secondsTaken(call);
      return rational(numerator, denominator);
    },
  }),
  builtin({
    name: 'block_slept?',
    summary: phrase('Runs its block and says whether it took any time.'),
    example: 'puts(block_slept? { sleep 1 })',
    effects: ['reads', 'runsBlock'],
    params: [],
    block: true,
    *run(call) {
      return (yield* secondsTaken(call)).compare(Fraction.ZERO) > 0;
    },
  }),
  link,
  alias(link, 'link_sync', phrase('Another name for link.')),
  builtin({
    name: 'set_link_bpm!',
    summary: phrase(
      "Sets the room's tempo, where the piece plays by itself. In a class, that is for the teacher to do.",
    ),
    example: 'set_link_bpm! 90\nputs current_bpm',
    effects: ['setsTempo'],
    params: [number('bpm')],
    run: (call, bpm) => {
      const { host, site } = call;
      call.spend(10 * WARP_STEPS);
      if (!(bpm >= 20 && bpm <= 999))
        throw argumentError(msg('set_link_bpm! needs a tempo between 20 and 999, not {bpm}.', { bpm: String(bpm) }));
      if (host.services.pulse.request(bpm, host.time)) return null;
      const message = msg(
        "A shared room does not allow one part to change everyone's tempo. use_bpm changes your own.",
      );
      host.services.log.warn(host, site, 'not-allowed', message, { ...site.nameRange, insert: 'use_bpm' });
      return null;
    },
  }),
  ...settingPair({
    name: 'real_time',
    summaries: [
      phrase('Plays sounds with as little delay as the network allows, from here on.'),
      phrase('Plays sounds with as little delay as the network allows, only inside its block.'),
    ],
    example: ['', 'play 60'],
    effects: ['sets'],
    params: [],
    change: () => ({ scheduleAhead: 0 }),
  }),
  ...settingPair({
    name: 'sched_ahead_time',
    summaries: [
      phrase('Sets how many seconds after its code a sound is heard, from here on.'),
      phrase('Sets how many seconds after its code a sound is heard, only inside its block.'),
    ],
    example: ['1', 'play 60'],
    effects: ['sets'],
    params: [number('seconds')],
    change: (_, seconds) => ({ scheduleAhead: Math.min(LONGEST_SCHEDULE_AHEAD, Math.max(0, seconds) || 0) }),
  }),
  builtin({
    name: 'current_sched_ahead_time',
    summary: phrase('How many seconds after its code a sound is heard.'),
    example: 'puts current_sched_ahead_time',
    effects: ['reads'],
    params: [],
    run: ({ host }) => {
      const own = host.settings.scheduleAhead;
      if (own !== undefined) return Number.isInteger(own) ? own : float(own);
      return host.services.settings.scheduleAhead ?? float(host.services.pulse.scheduleAhead);
    },
  }),
];
