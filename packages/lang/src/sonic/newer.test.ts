// What Sonic Pi has gained since 4.5.1, and the corners of it that few programs reach.
import { expect, test } from 'vitest';
import { programsIn, trace } from '../index.ts';
import { parser } from '../ruby/test/run.ts';

const events = (source: string) => [...trace({ parser, parts: [{ id: 'a', source }], seconds: 8 })].flat();
const ofKind = (kind: string, source: string) => events(source).filter((event) => event.kind === kind);
const notes = (source: string) => ofKind('synth', source).map(({ t, opts }) => [Number(t.toFixed(4)), opts.note]);

test.each([
  ['chord(:c4, :maj7).to_a.to_a', '[60, 64, 67, 71]'],
  ["chord(60, '7+9').to_a.to_a", '[60, 64, 67, 70, 75]'],
  ['scale(60, :byzantine).to_a.to_a', '[60, 61, 64, 65, 67, 68, 71, 72]'],
  ['[chord_names.to_a.include?("maj7"), scale_names.to_a.include?(:altered)]', '[false, false]'],
  ['ring(60, :r, :e4).invert_around(62)', '(ring 64, :r, 60)'],
  ['sample_names(:ride)', '(ring :ride_tri, :ride_via)'],
  ['[sample_names(:tbd).size, all_sample_names.size]', '[11, 191]'],
  ['(set_drive! 3; current_drive)', '3'],
  ['[version.major, version.minor, version + "!"]', '[4, 5, "v4.5.1!"]'],
  ['(cue "/a/b/", 7; sleep 1; e = get_event("/a/*"); [e.path, e.val, e.split_path])', '["/a/b", [7], ["a", "b"]]'],
  ['(s = play 50; [s.args["note"], s.args[:note], s.args["none"]])', '[50.0, 50.0, nil]'],
  ['chord(:c4, :m7).to_a.name', '"m7"'],
  ['[SonicPi::Note.resolve_midi_note(:a4), SonicPi::Scale::SCALE[:whole]]', '[69, [2, 2, 2, 2, 2, 2]]'],
  ['Time.new(2020, 2, 29, 13).strftime("%F %T")', '"2020-02-29 13:00:00"'],
  ['[Errno::ENOENT < StandardError, Kernel.rand(3).class, $stdout.puts("unseen")]', '[true, Integer, nil]'],
  ['(define(:tracks) { 5 }; tracks)', '5'],
])('%s is %s', (code, printed) => {
  expect(ofKind('print', `puts(${code})`).map(({ text }) => text)).toEqual([printed]);
});

test('tuplets share a beat, and swing only those that pair up', () => {
  expect(notes('tuplets([60, [61, 62], [63, 64, 65]], swing: 0.1) { |n| play n }\nplay 70')).toEqual([
    [0, 60],
    [1, 61],
    [1.6, 62],
    [2, 63],
    [2.3333, 64],
    [2.6667, 65],
    [3, 70],
  ]);
});

test("a list among a pattern's opts goes round with the notes", () => {
  const played = ofKind('synth', 'play_pattern_timed [60, 62, 64], 0.5, amp: [1, 0.25]');
  expect(played.map(({ opts }) => opts.amp)).toEqual([1, 0.25, 1]);
});

test("a sample's duration: is its sustain:", () => {
  expect(ofKind('sample', 'sample :loop_amen, duration: 0.5')[0].opts).toEqual({ sustain: 0.5 });
});

test.each(['use_track :keys', 'with_send(:bus) { }', 'use_bpm :midi', 'link_audio :in', 'play(50).pause'])(
  '%s warns, and the rest plays',
  (code) => {
    expect(ofKind('warning', code).map(({ code }) => code)).toEqual(['not-allowed']);
    expect(notes(`${code}\nsleep 1\nplay 60`).at(-1)).toEqual([1, 60]);
  },
);

test('a .sonicpi file is its buffers that hold something', () => {
  expect(programsIn('#-- buffer 0\nplay 60\n#-- buffer 1\n\n#-- buffer 2\nplay 62\n')).toEqual([
    'play 60\n',
    'play 62\n',
  ]);
  expect(programsIn('play 60 #-- buffer 1\n')).toEqual(['play 60 #-- buffer 1\n']);
});
