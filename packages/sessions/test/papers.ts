// The examples of the two papers, and what the analysis must say of them. A span is a number, [min, max], or null for no end.
import { lines, live, looping } from './harness.ts';

const snippet9 = live('lead', 'play 64', 'sleep 0.5') + live('kick', 'sync :lead', 'sample :bd_haus', 'sleep 1');
const snippet11 =
  looping('cue :B', 'sync :A', 'sleep 1', 'play 63') + looping('cue :A', 'sleep 1', 'sync :B', 'sleep 0.5');
const snippet16 =
  looping('cue :B', 'sync :A', 'play 60', 'sleep 0.5') + looping('cue :A', 'sync :B', 'play 64', 'sleep 0.5');

export const PAPER_CASES = [
  // The time system
  {
    title: 'figure 5',
    source: lines('play :C; play :E', 'sleep 1', 'play :F; play :A', 'sleep 0.5', 'play :G'),
    verdict: 'ok',
    length: 1.5,
    starts: { 1: 0, 3: 1, 5: 1.5 },
    quiet: true,
  },
  { title: 'figure 7a', source: lines('sleep 1', 'sleep 2'), length: 3, actualLength: 3 },
  { title: 'figure 7b', source: lines('kernelSleep 1', 'sleep 1', 'sleep 2'), length: 3, actualLength: 3 },
  { title: 'figure 7c', source: lines('kernelSleep 2', 'sleep 1', 'sleep 2'), length: 3, actualLength: 3 },
  {
    title: 'figure 7d',
    source: lines('kernelSleep 2', 'sleep 1', 'kernelSleep 2', 'sleep 2'),
    length: 3,
    actualLength: 4,
  },
  { title: 'example 1', source: lines('kernel_sleep 2', 'sleep 1'), length: 1, actualLength: 2 },
  {
    title: 'tempo, repeats and density',
    source: lines('use_bpm 120', '4.times do', '  sleep 1', 'end', 'density 3 do', '  sleep 2', 'end', 'play 60'),
    length: 3,
    starts: { 5: 2, 8: 3 },
  },
  {
    title: 'a pattern takes time',
    source: lines('play_pattern_timed [60, 62, 64], [0.5, 0.25]', 'play 65'),
    length: 1.25,
  },
  {
    title: 'function parameters',
    source: lines(
      'define :hold do |n, beats = 1|',
      '  play n',
      '  sleep beats * 2',
      'end',
      'hold 60, 0.25',
      'hold 62',
      'play 64',
    ),
    length: 2.5,
    starts: { 6: 0.5, 7: 2.5 },
  },
  {
    title: 'each over a list',
    source: lines('[[60, 1], [62, 0.5]].each do |n, t|', '  play n', '  sleep t', 'end'),
    length: 1.5,
  },
  {
    title: 'branches give a range',
    source: lines('if one_in(2)', '  sleep 1', 'else', '  sleep 3', 'end', 'sleep [0.25, 0.5].choose'),
    length: [1.25, 3.5],
  },
  {
    title: 'the longest thread is the length',
    source: lines('in_thread do', '  sleep 5', 'end', 'sleep 2'),
    length: 5,
  },
  {
    title: 'a sample as a length',
    source: lines('sample :loop_amen', 'sleep sample_duration(:loop_amen)'),
    length: 1.7533,
  },
  {
    title: 'after an endless loop',
    source: lines('loop do', '  sleep 1', 'end', 'play 60'),
    length: null,
    flags: [['unreachable', 4]],
  },
  { title: 'a loop that takes no time', source: live('a', 'play 60'), flags: [['no-time-loop', 1]] },
  {
    title: 'a path that takes no time',
    source: live('a', 'if one_in(2)', '  sleep 1', 'end'),
    flags: [['no-time-loop', 1]],
  },

  // Session types
  {
    title: 'snippet 8',
    source: live('lead', 'play 64', 'sleep 0.4') + live('kick', 'sample :bd_haus', 'sleep 1'),
    verdict: 'ok',
    length: null,
    periods: [0.4, 1],
    flags: [['out-of-phase']],
  },
  { title: 'snippet 9', source: snippet9, verdict: 'ok', periods: [0.5, 1], flags: [['rule-differs']] },
  {
    title: 'snippet 9, ordered',
    rule: 'ordered',
    source: snippet9,
    verdict: 'ok',
    periods: [0.5, 1.5],
    flags: [['skipped-round', 6]],
  },
  {
    title: 'snippet 10',
    source:
      live('lead', 'play 64', 'sleep 0.5', 'sync :kick') + live('kick', 'sample :bd_haus', 'sleep 1', 'sync :lead'),
    verdict: 'deadlock',
    globalType: null,
    flags: [
      ['deadlock', 4],
      ['deadlock', 9],
    ],
  },
  { title: 'snippets 11 and 12', source: snippet11, verdict: 'ok', periods: [1.5, 1.5] },
  { title: 'snippets 11 and 12, ordered', rule: 'ordered', source: snippet11, verdict: 'deadlock' },
  {
    title: 'one sender, one listener',
    source: looping('cue :A', 'sleep 1') + looping('sync :A', 'play 60'),
    verdict: 'ok',
    periods: [1, 1],
    globalType: 'P0->P1',
    strictlyTypable: true,
  },
  {
    title: 'snippet 14',
    source: looping('cue :A', 'sleep 1') + looping('sync :A', 'sleep 1') + looping('cue :A', 'sleep 1'),
    verdict: 'ok',
    globalType: '(P0||P2)->P1',
    strictlyTypable: false,
  },
  {
    title: 'snippet 15',
    source: looping('sync :A', 'sleep 1') + looping('cue :A', 'sleep 1') + looping('sync :A', 'sleep 1'),
    verdict: 'ok',
    periods: [1, 1, 1],
    globalType: 'P1->(P0&&P2)',
    strictlyTypable: false,
  },
  { title: 'snippet 16', source: snippet16, verdict: 'ok', periods: [0.5, 0.5], strictlyTypable: false },
  { title: 'snippet 16, ordered', rule: 'ordered', source: snippet16, verdict: 'ok', periods: [1, 1] },
  {
    title: 'two short sleeps against one long',
    source: looping('cue :A', 'sleep 0.5', 'sleep 0.5', 'sync :B') + looping('sync :A', 'sleep 1', 'cue :B'),
    verdict: 'ok',
    periods: [1, 1],
  },
  {
    title: 'the same shape, but the answer comes too early',
    source: looping('cue :A', 'sleep 1', 'sync :B') + looping('sync :A', 'sleep 0.5', 'cue :B'),
    verdict: 'deadlock',
  },
  {
    title: 'a cue that nobody sends',
    source: live('drums', 'sleep 1') + live('bass', 'sync :drum', 'sleep 1'),
    verdict: 'deadlock',
    flags: [['never-cued', 5]],
    fixed: live('drums', 'sleep 1') + live('bass', 'sync :drums', 'sleep 1'),
  },
  {
    title: 'a cue through a function',
    source:
      lines('define :shout do |name|', '  cue name', 'end') +
      looping('shout :go', 'sleep 2') +
      looping('sync :go', 'play 60'),
    verdict: 'ok',
    periods: [2, 2],
  },
  {
    title: 'a branch that can forget to answer',
    source:
      looping('cue :ask', 'sync :answer', 'sleep 1') + looping('sync :ask', 'sleep 1', 'cue :answer if one_in(2)'),
    verdict: 'may-deadlock',
  },
  {
    title: 'both branches answer',
    source:
      looping('cue :ask', 'sync :answer', 'sleep 1') +
      looping('sync :ask', 'if one_in(2)', '  sleep 1', '  cue :answer', 'else', '  sleep 2', '  cue :answer', 'end'),
    verdict: 'ok',
    periods: [
      [2, 3],
      [2, 3],
    ],
  },
  {
    title: 'cues that chase each other in no time',
    source: looping('cue :A', 'sync :B') + looping('sync :A', 'cue :B'),
    flags: [['thrashing']],
  },
  {
    title: 'a sender that finishes',
    source:
      lines('in_thread do', '  4.times do', '    sleep 1', '    cue :A', '  end', 'end') +
      looping('sync :A', 'play 60'),
    verdict: 'ok',
  },
  {
    title: 'waiting for a keyboard',
    source: live('keys', 'n, v = sync "/midi*/note_on"', 'play n'),
    verdict: 'ok',
    quiet: true,
  },
];
