import { msg, phrase } from '@tutti/words';
import { anyValue, argumentError, rest, RHash, symbol, type Steps, type Value } from '../../ruby/index.ts';
import { nameInPath, pathToSend } from '../base/cue-paths.ts';
import { alias, builtin, type Entry } from '../base/entry.ts';
import { splitOpts } from '../base/opts.ts';
import type { FiledCue } from '../base/part-services.ts';
import type { GivenOpts } from '../base/settings.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { unknownName } from '../base/unknown-name.ts';
import { CueEvent } from '../values/cue-event.ts';
import { frozenCopy } from '../values/frozen-copy.ts';
import { Lookup } from '../values/lookup.ts';
import { cueQuery, syncing, wait } from '../base/waiting.ts';

function send(call: SonicCall, key: Value, kind: 'cue' | 'set', value: Value): Value {
  const { host, site } = call;
  const path = pathToSend(call, key, kind);
  host.services.cues.send(host, site, { path, name: nameInPath(path), kind, value: frozenCopy(call, value) });
  return value;
}

function sync(call: SonicCall, key: Value, args: Value[], takesTempo = false): Steps {
  const [, given] = splitOpts(call, args);
  if (takesTempo) given.set('bpm_sync', true);
  return syncing(call, call.site, cueQuery(call, key, given), given);
}

function* latest(call: SonicCall, key: Value, given: GivenOpts): Steps<FiledCue | undefined> {
  const { host, site } = call;
  const query = cueQuery(call, key, given);
  if (host.warpedFrom && host.time.compare(host.warpedFrom) > 0) {
    throw argumentError(msg('get cannot look into the future. Use it before the time_warp.'), {
      code: 'get-in-time-warp',
    });
  }
  if (host.services.cues.mustWait(host, query)) yield wait({ for: 'earlier threads', query, site });
  return host.services.cues.read(host, query);
}

function* read(call: SonicCall, args: Value[]): Steps {
  const [[key = null, fallback], given] = splitOpts(call, args);
  const found = yield* latest(call, key, given);
  if (found) return found.value;
  return fallback === undefined || fallback === null || fallback === false ? (given.get('default') ?? null) : fallback;
}

const get = builtin({
  name: 'get',
  summary: phrase("The latest value that was set under a name, or a default. With part: it reads a classmate's."),
  example: 'set :root, 50\nplay get(:root)',
  effects: ['gets'],
  params: [rest(anyValue('name, default'))],
  opts: ['default', 'part'],
  run: (call, args) => (args.length === 0 ? new Lookup('get') : read(call, args)),
});

export const cueFunctions: Entry[] = [
  builtin({
    name: 'cue',
    summary: phrase('Sends a signal that wakes every sync which waits for it. It can carry values.'),
    example: 'in_thread do\n  sync :go\n  play 72\nend\nsleep 1\ncue :go',
    effects: ['cues'],
    params: [anyValue('name'), rest(anyValue('values'))],
    run: (call, key, values) =>
      send(call, key, 'cue', values.length === 1 && values[0] instanceof RHash ? values[0] : call.array(values)),
  }),
  builtin({
    name: 'sync',
    summary: phrase(
      "Waits for a cue, or for a live_loop to go round: your own, the room's :beat or :bar, or a classmate's.",
    ),
    example: 'live_loop :chime do\n  sync :bar\n  play 84\nend',
    effects: ['syncs', 'setsTempo'],
    params: [anyValue('name'), rest(anyValue('opts'))],
    opts: ['part', 'bpm_sync'],
    run: (call, key, args) => sync(call, key, args),
  }),
  builtin({
    name: 'sync_bpm',
    summary: phrase('Waits for a cue like sync, and takes on the tempo of whoever sent it.'),
    example: 'in_thread do\n  sync_bpm :go\n  puts current_bpm\nend\nuse_bpm 90\nsleep 1\ncue :go',
    effects: ['syncs', 'setsTempo'],
    params: [anyValue('name'), rest(anyValue('opts'))],
    opts: ['part'],
    run: (call, key, args) => sync(call, key, args, true),
  }),
  builtin({
    name: 'set',
    summary: phrase('Keeps a value under a name, for any of your loops to get. It is also a cue.'),
    example: 'set :root, 50\nplay get(:root)',
    effects: ['cues'],
    params: [anyValue('name'), anyValue('value')],
    run: (call, key, value) => send(call, key, 'set', value),
  }),
  get,
  alias(get, 'live_state', phrase('Another name for get.')),
  builtin({
    name: 'get_event',
    summary: phrase('Like get, but it gives the cue itself, which knows its path and its val.'),
    example: 'cue "/pad/2", 90\nputs get_event("/pad/*").path',
    effects: ['gets'],
    params: [anyValue('name'), rest(anyValue('opts'))],
    opts: ['part'],
    added: true,
    *run(call, key, args) {
      const found = yield* latest(call, key, splitOpts(call, args)[1]);
      return found ? new CueEvent(found.path, found.value) : null;
    },
  }),
  builtin({
    name: 'use_sync_rule',
    summary: phrase(
      'Chooses, for the whole part, whether a sync hears every cue of its instant (:together) or works as in Sonic Pi (:ordered).',
    ),
    example:
      'use_sync_rule :ordered\nlive_loop :lead do\n  sleep 1\nend\nlive_loop :follow do\n  sync :lead\n  play 60\nend',
    effects: ['setsRule'],
    params: [symbol('rule')],
    added: true,
    run: (call, rule) => {
      if (rule !== 'together' && rule !== 'ordered')
        throw unknownName(call, 'sync-rule', rule, ['together', 'ordered']);
      call.host.services.cues.setRule(rule);
      return null;
    },
  }),
];
