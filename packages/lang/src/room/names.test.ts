import { expect, test } from 'vitest';
import { liveRoom, loop, traced } from './test/harness.ts';

function jam(parts, seconds) {
  const room = liveRoom({ partName: (id) => id[0].toUpperCase() + id.slice(1) });
  for (const [id, source] of Object.entries(parts)) room.engine.run(id, source);
  room.until(seconds);
  return room;
}
const follower = (target) => loop('follow', `sync ${target}; play 60`);
const prints = (room) => room.of('print').map(({ part, text }) => `${part} ${text}`);

test('functions, variables, loops and set keys belong to their part', () => {
  const part = (n) =>
    `define(:riff) { ${n} }\n$g = ${n}\nset :k, ${n}\n${loop('drums', 'sleep 1; puts riff, $g, get(:k); stop')}`;
  expect(prints(jam({ ana: part(1), ben: part(2) }, 2))).toEqual(['ana 1 1 1', 'ben 2 2 2']);
});

test.each(['loop', 'constructor', '__proto__', 'bar', 'toString'])(
  'a loop, a key and a tick may be called :%s',
  (name) => {
    const source = `set :${name}, 60\n${loop(name, `play 60 + tick(:${name}), ${name}: 1; sleep 1`)}`;
    const room = jam({ ana: source, ben: follower(':bar') }, 4.5);
    expect([room.notes('ana'), room.notes('ben')]).toEqual(['0:60 1:61 2:62 3:63 4:64', '0:60 4:60']);
  },
);

test("sync means the part's own name if its code can send one, even before it has", () => {
  const room = jam({ ana: loop('x', 'sleep 1'), ben: `${follower(':x')}sleep 2.5\ncue :x` }, 5);
  expect(room.notes('ben')).toBe('2.5:60');
  expect(jam({ ben: `${follower(':beat')}define(:go) { |name| cue name }\nsleep 2.5\ngo :beat` }, 5).notes()).toBe(
    '2.5:60',
  );
});

test("else the room's, before a classmate's", () => {
  expect(jam({ ana: loop('beat', 'sleep 0.3'), ben: follower(':beat') }, 2.5).notes()).toBe('0:60 1:60 2:60');
});

test('else that of whoever has been sending it longest, until they stop', () => {
  const room = jam({ cy: follower(':x'), ana: loop('x', 'sleep 1', 'delay: 0.5'), ben: loop('x', 'sleep 2') }, 4.2);
  room.engine.stop('ben');
  room.until(6);
  expect(room.notes()).toBe('0:60 2:60 4:60 4.5:60 5.5:60');
  expect(room.of('sync').map(({ from }) => from.part)).toEqual(['ben', 'ben', 'ben', 'ana', 'ana']);
});

test('part: picks a part, and only with it does get cross parts', () => {
  const ana = `set :root, 50\n${loop('x', 'sleep 3')}`;
  const ben = `${loop('x', 'sleep 1')}${follower(':x, part: "Ana"')}puts get(:root), get(:root, part: "ana"), get(:root, 7, part: "Zed")`;
  const room = jam({ ana, ben }, 4);
  expect([room.notes(), ...prints(room)]).toEqual(['0:60 3:60', 'ben nil 50 7']);
});

test('between parts the rule is together, whatever each part uses inside', () => {
  const ordered = 'use_sync_rule :ordered\n';
  expect(jam({ ana: ordered + loop('x', 'sleep 1'), ben: ordered + follower(':x') }, 1.5).notes()).toBe('0:60 1:60');
  const inside = loop('x', 'sleep 1') + follower(':x');
  expect([inside, inside + ordered].map((ana) => jam({ ana }, 1.5).notes())).toEqual(['0:60 1:60', '1:60']);
});

test("no wildcard matches the room's cues, and the ordered flag leaves them out", () => {
  expect(traced('sync "/**"\nplay 60')).toEqual([]);
  expect(traced('sync :bar\nplay 60')).toHaveLength(1);
  expect(traced('sync :bar\nplay 60', 10, { syncRule: 'ordered' })).toEqual([]);
});

test("a part cannot kill or change a classmate's sound", () => {
  const room = jam(
    {
      ana: 'set :s, play(60, release: 9)',
      ben: 'sleep 1\ns = get(:s, part: "Ana")\ncontrol s, amp: 9\nkill s\nputs s.live?',
    },
    2,
  );
  expect([...room.of('kill'), ...room.of('control'), ...prints(room)]).toEqual(['ben true']);
});

test('what a part defined lasts from run to run, until Stop', () => {
  const room = jam({ ana: 'set :k, 1\ndefine(:f) { 2 }' }, 1);
  room.engine.run('ana', 'puts get(:k), f');
  room.until(2);
  room.engine.stop('ana');
  room.engine.run('ana', 'puts get(:k), defined?(f)');
  room.until(3);
  expect(prints(room)).toEqual(['ana 1 2', 'ana nil nil']);
});

test('when the part that a listener follows has finished, the next sender takes over', () => {
  const room = liveRoom();
  room.engine.configure({ launch: 'now' });
  room.engine.run('ana', '3.times { cue :go; sleep 1 }');
  room.engine.run('ben', loop('b', 'cue :go\nsleep 1'));
  room.engine.run('cy', loop('c', 'sync :go\nplay 60\nsleep 0.5'));
  room.until(5.5);
  expect(room.notes('cy')).toBe('0:60 1:60 2:60 3:60 4:60 5:60');
});
