import { Fraction } from '@tutti/time';
import { msg, phrase } from '@tutti/words';
import {
  anyValue,
  argumentError,
  Core,
  invoke,
  kindOf,
  nameOf,
  NativeProc,
  optional,
  requireBlock,
  RubyError,
  toText,
  type CallSite,
  type Steps,
  type Value,
} from '../../ruby/index.ts';
import { nameInPath, pathToSend } from '../base/cue-paths.ts';
import { builtin, optList, type Entry } from '../base/entry.ts';
import { gatherOpts, numberOpt } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { defaultSettings, type GivenOpts, type Settings } from '../base/settings.ts';
import type { CueToSend, LoopDefinition } from '../base/part-services.ts';
import { cueQuery, sleeping, syncing, wait } from '../base/waiting.ts';

export const START_OPTS = ['delay', 'sync', 'sync_bpm', 'part', 'seed'];

const isSet = (value: Value | undefined): value is Value => value !== undefined && value !== null && value !== false;

/** What a thread waits for before its block: its `delay:`, then its `sync:`. */
function openingWaits(call: SonicCall, given: GivenOpts): (inner: SonicCall) => Steps<void> {
  const { site } = call;
  call.spend(300);
  const delay = numberOpt(call, given, 'delay');
  const takesTempo = isSet(given.get('sync_bpm'));
  const key = given.get(takesTempo ? 'sync_bpm' : 'sync');
  const query = isSet(key) ? cueQuery(call, key, given) : undefined;
  return function* (inner) {
    if (delay !== undefined) yield* sleeping(inner.host, site, Fraction.from(delay));
    if (query) yield* syncing(inner, site, query, new Map([['bpm_sync', takesTempo]]));
  };
}

function tookNoTime(site: CallSite, loopName?: string): RubyError {
  const message =
    loopName === undefined
      ? msg('This loop went round without a sleep or a sync, so it would never let time pass. Put a sleep in it.')
      : msg(
          'The live_loop :{name} went round without a sleep or a sync, so it would never let time pass. Put a sleep in it.',
          { name: loopName },
        );
  const error = new RubyError(Core.StandardError, message, { code: 'no-time-loop' });
  error.place = { source: site.source, ...site.nameRange };
  return error;
}

/** Starts a loop of any kind, or gives new code to the one that is running. `play` is its thread, after any waits. */
export function defineLoop(
  call: SonicCall,
  key: Value | undefined,
  given: GivenOpts,
  kind: LoopDefinition['kind'],
  play: (inner: SonicCall, cue: CueToSend) => Steps,
): null {
  const name = nameOf(key);
  if (name === undefined) {
    const { to } = call.site.nameRange;
    throw argumentError(
      isSet(key)
        ? msg('A {name} needs a name, as in {name} :drums do, not {kind}.', { name: call.name, kind: kindOf(key) })
        : msg('A {name} needs a name, as in {name} :drums do.', { name: call.name }),
      {
        code: 'unnamed-loop',
        range: call.site.argumentRanges[0] ?? call.site.nameRange,
        fix: call.site.argumentRanges.length === 0 ? { from: to, to, insert: ` :loop${call.site.line}` } : undefined,
      },
    );
  }
  const body = requireBlock(call);
  if (kind === 'code' && body.arity > 1)
    throw argumentError(msg('The block of a live_loop takes one value at most: what its last pass gave.'));
  if (given.get('sync') === key || given.get('sync_bpm') === key) {
    if (!given.has('part'))
      throw argumentError(msg(':{name} cannot wait for itself to start. Sync it with another loop.', { name }), {
        code: 'self-sync',
        range: call.site.optRanges.get('sync')?.value,
      });
  }
  const definition: LoopDefinition = {
    kind,
    name,
    site: call.site,
    body,
    autoCue: !given.has('auto_cue') || isSet(given.get('auto_cue')),
    seed: numberOpt(call, given, 'seed'),
    takesTempo: isSet(given.get('sync_bpm')),
  };
  const path = pathToSend(call, name, 'live_loop');
  const waits = openingWaits(call, given);
  const value = Object.assign(call.array([]), { frozen: true });
  const cue: CueToSend = { path, name: nameInPath(path), kind: 'live_loop', value };
  const passes = new NativeProc(
    function* (inner) {
      yield* waits(inner as SonicCall);
      return yield* play(inner as SonicCall, cue);
    },
    [given.get('init') ?? null],
  );
  call.host.services.threads.defineLoop(call.host, definition, passes);
  return null;
}

function defineLiveLoop(call: SonicCall, key: Value | undefined, given: GivenOpts): void {
  const first = given.has('init') ? given.get('init')! : 0;
  defineLoop(call, key, given, 'code', function* ({ host }, cue) {
    const { threads, cues } = host.services;
    let carried: Value = first;
    for (let pass = threads.nextPass(host); pass; pass = threads.nextPass(host)) {
      host.waited = false;
      if (pass.autoCue) cues.send(host, pass.site, cue);
      carried = yield pass.body.arity === 0 ? invoke(pass.body) : invoke(pass.body, carried);
      if (!host.waited) throw tookNoTime(pass.site, pass.name);
    }
    return null;
  });
}

/** The tempo and the schedule-ahead time belong to the thread's place in time, and stay. */
function resetTo({ host }: SonicCall, settings: Settings): null {
  const { tempo, scheduleAhead } = host.settings;
  host.settings = { ...settings, tempo, scheduleAhead };
  host.ticks.clear();
  return null;
}

export const threadFunctions: Entry[] = [
  builtin({
    name: 'live_loop',
    summary: phrase(
      'Repeats its block for ever, alongside everything else. Change it and press Run, and it keeps the beat.',
    ),
    example: 'live_loop :drums do\n  sample :bd_haus\n  sleep 1\nend',
    effects: ['forks', 'startsThread', 'startsLoop', 'cues'],
    params: [optional(anyValue('name')), optList],
    opts: [...START_OPTS, 'init', 'auto_cue'],
    block: true,
    run: (call, name, opts) => {
      defineLiveLoop(call, name, gatherOpts(call, opts));
      return null;
    },
  }),
  builtin({
    name: 'loop',
    summary: phrase('Repeats its block for ever. The lines after it never get their turn.'),
    example: 'loop do\n  play 60\n  sleep 1\nend',
    effects: ['repeatsBlock', 'ends'],
    params: [],
    block: true,
    *run(call) {
      const { host, site } = call;
      const pass = invoke(requireBlock(call));
      try {
        do {
          host.waited = false;
          yield pass;
        } while (host.waited);
      } catch (error) {
        if (error instanceof RubyError && error.cls.descendsFrom(Core.StopIteration)) return null;
        throw error;
      }
      throw tookNoTime(site);
    },
  }),
  builtin({
    name: 'in_thread',
    summary: phrase('Runs its block alongside the lines that follow.'),
    example: 'in_thread do\n  sleep 0.5\n  play 72\nend\nplay 60',
    effects: ['forks', 'startsThread'],
    params: [optList],
    opts: ['name', ...START_OPTS],
    block: true,
    run: (call, opts) => {
      const block = requireBlock(call);
      const given = gatherOpts(call, opts);
      const name = given.get('name');
      const waits = openingWaits(call, given);
      const body = new NativeProc(
        function* (inner) {
          yield* waits(inner as SonicCall);
          return yield invoke(block);
        },
        [block],
      );
      call.host.services.threads.start(call.host, {
        site: call.site,
        body,
        name: isSet(name) ? toText(call, name).slice(0, 256) : undefined,
        seed: numberOpt(call, given, 'seed'),
      });
      return null;
    },
  }),
  builtin({
    name: 'stop',
    summary: phrase('Ends the loop or thread that it is in. The others go on.'),
    example: 'live_loop :four_times do\n  stop if tick == 4\n  play 60\n  sleep 0.5\nend',
    effects: ['ends'],
    params: [],
    run: ({ host }) => {
      if (host.onStop) throw host.onStop();
      return wait({ for: 'nothing more' });
    },
  }),
  builtin({
    name: 'reset',
    summary: phrase("Puts this thread's synth, ticks and other settings back to how they were when it started."),
    example: 'use_synth :saw\nreset\nplay 60',
    effects: ['sets', 'setsTempo', 'ticks', 'seeds'],
    params: [],
    run: (call) => resetTo(call, call.host.inherited),
  }),
  builtin({
    name: 'clear',
    summary: phrase("Puts this thread's synth, ticks and other settings back to the defaults."),
    example: 'use_transpose 12\nin_thread do\n  clear\n  play 60\nend',
    effects: ['sets', 'setsTempo', 'ticks', 'seeds'],
    params: [],
    run: (call) => resetTo(call, defaultSettings()),
  }),
];
