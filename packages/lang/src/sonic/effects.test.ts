import { Fraction } from '@tutti/time';
import { expect, test } from 'vitest';
import { loadProgram } from '../room/program.ts';
import { parser } from '../room/test/harness.ts';
import { Runtime } from '../ruby/index.ts';
import { defaultSettings, effectsOf, FUNCTIONS, library, SonicThread } from './index.ts';

/** A thread that notes what is done to it, and by which function. Nothing waits, and no other thread runs. */
class Watched extends SonicThread {
  time = Fraction.ZERO;
  warp() {}
  bookmark() {
    return () => {};
  }
}

const SERVICES = {
  sounds: ['sounds'],
  threads: ['forks', 'evaluates'],
  log: ['prints', 'setsTempo'],
  cues: ['cues', 'syncs', 'gets', 'setsRule'],
};
const TEMPO = ['setsTempo'];
const SETTINGS = {
  tempo: TEMPO,
  density: TEMPO,
  squeeze: TEMPO,
  scalesOpts: TEMPO,
  sampleDefaults: TEMPO,
  seed: ['seeds', 'draws'],
  draws: ['draws', 'seeds'],
  spawns: ['forks', 'seeds', 'warps'],
  lastSound: ['sounds', 'sets'],
};
const WAITS = { time: ['sleeps'], 'actual time': ['stalls'], cue: ['syncs'], 'nothing more': ['ends'] };

/** What one function is seen to do in an example. Each deed is the list of the effects that would allow it. */
function deedsIn(name, example) {
  const deeds = [];
  const note = (allowedBy) => fiber.site.name === name && deeds.push(allowedBy);
  const answers = { received: { value: null, beat: 0 }, start: { end: 0 } };
  const service = (kind) =>
    new Proxy(
      {},
      {
        get: (_, method) => () => {
          note(SERVICES[kind]);
          return answers[method];
        },
      },
    );
  const pulse = {
    beatLength: () => Fraction.ONE,
    after: (time, beats) => time.plus(beats),
    beatAt: (time) => time,
    request: () => true,
  };
  const services = {
    ...Object.fromEntries(Object.keys(SERVICES).map((kind) => [kind, service(kind)])),
    pulse,
    samples: [],
    settings: { cents: 0, volume: 1 },
  };
  const host = new Watched(services, defaultSettings(), 0, Fraction.ZERO);
  host.settings = new Proxy(host.settings, {
    set(settings, key, value) {
      note(SETTINGS[key] ?? ['sets']);
      return Reflect.set(settings, key, value);
    },
  });
  host.ticks = new Proxy(host.ticks, {
    get(ticks, key) {
      note(['ticks']);
      return typeof ticks[key] === 'function' ? ticks[key].bind(ticks) : ticks[key];
    },
  });
  const fiber = new Runtime(library).start(loadProgram(parser, example).program, host);
  for (let turn = 0; turn < 20; turn++) {
    const { state, request } = fiber.resume(1e6);
    if (state !== 'suspended') break;
    note(WAITS[request.for]);
  }
  return deeds;
}

test('no function does anything in its example that its entry does not state', () => {
  const seen = FUNCTIONS.flatMap(({ name, example }) =>
    deedsIn(name, example).map((allowedBy) => ({ name, allowedBy })),
  );
  expect(seen.filter(({ name, allowedBy }) => !allowedBy.some((effect) => effectsOf(name).includes(effect)))).toEqual(
    [],
  );
  expect(new Set(seen.map(({ name }) => name)).size).toBeGreaterThan(100);
});

test("a function of Ruby's that nobody has described may do anything", () => {
  expect([effectsOf('catch'), effectsOf('format'), effectsOf('drums')]).toEqual([['evaluates'], [], undefined]);
});
