// Finds live functions that need the future, before anyone presses a key.
//
// Whether a function over tiles is causal depends on sums of unknown lengths, which the kernel already decides. So the
// part is tried on two imagined players who have nothing in common: other keys, other times, other lengths, and only
// one uses the buttons. What fails for both does not depend on what is played. The tries count steps, not time.
import { RoomEngine, type Parser } from '@tutti/lang';
import { BUTTONS, type Diagnostic, type Press } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import { msg, wordingOf, type Message } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import type { AnalysisOptions } from '../model/results.ts';

const held = (key: Press['key'], from: number, to: number): Press[] => [
  { key, down: true, t: roomTime(from) },
  { key, down: false, t: roomTime(to) },
];

/** In beats. Both go on for long enough to meet a loop that starts late. */
const PLAYERS: ((round: number) => [key: Press['key'], from: number, to: number][])[] = [
  (round) => [[72 + round, 0.03, 0.21]],
  (round) => [
    [47 - round, 0.11, 6.3],
    [52, 1.7, 3.9],
    [BUTTONS[round % BUTTONS.length]!, 1.3, 4.7],
  ],
];
const ROUNDS = 6;
const ROUND_BEATS = 8;

function faultsFor(
  player: (typeof PLAYERS)[number],
  parser: Parser,
  text: string,
  { bpm = 60, barLength, tempoLock, syncRule }: AnalysisOptions,
): Diagnostic[] {
  const faults: Diagnostic[] = [];
  let now = roomTime(0);
  const engine = new RoomEngine({
    parser,
    syncRule,
    settings: { bpm, barLength, tempoLock },
    offline: true,
    budgets: false,
    now: () => now,
    emit: (event) =>
      void (event.kind === 'error' && event.diagnostic.code === 'causality' && faults.push(event.diagnostic)),
  });
  const seconds = (round: number, beats: number): number => ((round * ROUND_BEATS + beats) * 60) / bpm;
  const presses = Array.from({ length: ROUNDS }, (_, round) =>
    player(round).flatMap(([key, from, to]) => held(key, seconds(round, from), seconds(round, to))),
  );
  engine.run('', text);
  engine.press(
    '',
    presses.flat().sort((a, b) => a.t - b.t),
  );
  for (let turns = 0, busy = 0; turns < BUDGET.trialTurns && busy < BUDGET.trialSlices; turns++) {
    const next = engine.advance();
    if (next === undefined || next > seconds(ROUNDS, 0)) break;
    if (next <= now) busy += 1;
    else now = next;
  }
  return faults;
}

/** A real run names the key that was pressed, but here nobody has pressed one. A `message` is always English. */
const withoutTheKey = (fault: Diagnostic): Message =>
  /how long .+ will be held/.test(fault.message)
    ? {
        values: undefined,
        ...msg(
          "This needs to know how long a key will be held, before it is let go. Nobody can know that yet. You can add a held note's length, or multiply it by a number.",
        ),
      }
    : wordingOf(fault);

export function causalityFaults(parser: Parser, text: string, options: AnalysisOptions): Diagnostic[] {
  const [first = [], second = []] = PLAYERS.map((player) => faultsFor(player, parser, text, options));
  const isIn = (faults: Diagnostic[], { line }: Diagnostic): boolean => faults.some((other) => other.line === line);
  return [...first, ...second.filter((fault) => !isIn(first, fault))].map((fault) => ({
    ...fault,
    severity: isIn(first, fault) && isIn(second, fault) ? 'error' : 'warning',
    ...withoutTheKey(fault),
  }));
}
