import { expect, test } from 'vitest';
import { dice } from './generate.ts';
import { check, live } from './harness.ts';

const typesOf = (source, field = 'recursiveType') => check(source).threads.map((thread) => thread[field]);
const follower = (name, cue) => live(name, `sync :${cue}`);

test('a wait at the start differs from a wait in every pass', () => {
  const leader = live('a', 'sleep 1');
  expect(typesOf(`${leader}live_loop :b, sync: :a do\n  sleep 1\nend`)[1]).toBe('a:(P0P1)?.μX.time.X');
  expect(typesOf(leader + live('b', 'sync :a', 'sleep 1'))[1]).toBe('μX.a:(P0P1)?.time.X');
});

test('a timed type adds up to the whole cycle', () => {
  const source = live('a', 'cue :x if tick % 4 == 0', 'sleep 0.5') + follower('b', 'x');
  expect(typesOf(source, 'timedType')[0]).toBe('x:(P0P1)!.time(2)');
});

test('a global type has a choice where a sender has one', () => {
  const chooser = live('a', 'if one_in(2)', 'cue :x', 'else', 'cue :y', 'end', 'sleep 1');
  expect(check(chooser + follower('b', 'x') + follower('c', 'y'))).toMatchObject({
    globalType: '(P0->P1 ⊕ P0->P2)',
    recursiveGlobalType: 'μX.(x:P0->P1.X ⊕ y:P0->P2.X)',
  });
});

test('two sends are not dual to one receive', () => {
  const sender = live('a', 'cue :x', 'sleep 1', 'cue :x', 'sleep 1');
  expect(check(sender + follower('b', 'x')).strictlyTypable).toBe(false);
  expect(check(sender + live('b', 'sync :x', 'sleep 0.5', 'sync :x')).strictlyTypable).toBe(true);
});

/** Every sequence of messages that a type allows, cut at `length`. `project` gives what a message becomes, if anything. */
function tracesOf(type, project, length) {
  const tokens = type.match(/μ\w+|\w+:\w+->(?:\(.*?\)|\w+)|\w+:\(.*?\)[!?]|\w+|[()⊕]/g);
  const closing = (open) => {
    const starts = [open + 1];
    for (let at = open + 1, depth = 0; ; at++) {
      if (tokens[at] === '(') depth += 1;
      else if (tokens[at] === '⊕' && depth === 0) starts.push(at + 1);
      else if (tokens[at] === ')' && depth-- === 0) return { starts, after: at + 1 };
    }
  };
  const traces = new Set();
  const seen = new Set();
  function follow(at, trace) {
    if (trace.length === length) return void traces.add(trace.join(' '));
    if (seen.has(`${at} ${trace}`)) return;
    seen.add(`${at} ${trace}`);
    const token = tokens[at];
    if (token === '(') for (const start of closing(at).starts) follow(start, trace);
    else if (token === '⊕') follow(closing(at).after, trace);
    else if (/^[XYZ]\d*$/.test(token)) follow(tokens.lastIndexOf(`μ${token}`, at), trace);
    else if (token !== 'end') follow(at + 1, token.includes(':') ? [...trace, ...project(token)] : trace);
  }
  follow(0, []);
  return [...traces].sort();
}

/** A conductor who may choose, and players who each follow one thread and may pass cues on. */
function ensemble(seed) {
  const { below, pick, some } = dice(seed);
  const sleep = () => `sleep ${pick([0.5, 1, 2])}`;
  const sent = ['a'];
  const conductor = some(0, 2, () => {
    sent.push('b');
    return pick([
      ['cue :b'],
      ['cue :b if tick(:b) % 2 == 0'],
      ['if one_in(2)', 'cue :a', 'else', 'cue :b', 'end'],
    ]).concat(sleep());
  });
  const players = some(1, 2, (index) => {
    // Without the sleep it could hear a cue after that cue's own consequence, which no order of messages can show.
    const opening = below(3) === 0 ? [`sync :${pick(sent)}`, sleep()] : [];
    const body = [`sync :${pick(sent)}`, ...some(0, 1, sleep), `cue :r${index}`];
    sent.push(`r${index}`);
    return ['in_thread do', ...opening, 'loop do', ...body, 'end', 'end'];
  });
  return ['in_thread do', 'loop do', 'cue :a', sleep(), ...conductor, 'end', 'end', ...players].join('\n');
}

test('projecting the global type gives each local type', () => {
  let projected = 0;
  let withChoice = 0;
  for (let seed = 0; seed < 200; seed++) {
    const source = ensemble(seed);
    const { recursiveGlobalType, threads } = check(source);
    if (!recursiveGlobalType) continue;
    for (const { id, recursiveType } of threads) {
      const fromGlobal = (message) => {
        const [, cue, sender, listeners] = /(\w+):(\w+)->(.*)/.exec(message);
        if (sender === id) return [`${cue}!`];
        return listeners.includes(id) ? [`${cue}?`] : [];
      };
      const fromLocal = (message) => [message.replace(/:\(.*\)/, '')];
      expect(tracesOf(recursiveGlobalType, fromGlobal, 8), `${id} in ${recursiveGlobalType} of\n${source}`).toEqual(
        tracesOf(recursiveType, fromLocal, 8),
      );
    }
    projected += 1;
    if (recursiveGlobalType.includes('⊕')) withChoice += 1;
  }
  expect(projected).toBeGreaterThan(150);
  expect(withChoice).toBeGreaterThan(20);
}, 60_000);
