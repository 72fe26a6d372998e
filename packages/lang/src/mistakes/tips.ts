// Code that runs without an error, but plays nothing or hardly what was meant.
import { msg } from '@tutti/words';
import { functionsThat, isNoteName } from '../sonic/index.ts';
import { literalName, literalNumber } from '../syntax/literals.ts';
import type { Call, Node, NodeOf, Syntax } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';
import { finding, inserting, replacing, shortened, type Finding } from './finding.ts';
import { movedBefore, statementsOf } from './statements.ts';
import type { ProgramFacts } from './survey.ts';
import { ENTRIES, SAMPLE_NAMES } from './vocabulary.ts';

const SOUNDING = functionsThat('sounds');
/** Nobody reads the value of their blocks. */
const DISCARDING = /^(live_loop|loop|in_thread|times|with_fx)$/;
/** No synth can play a higher note at the room's sample rate, so a larger number is meant as a frequency. */
const HIGHEST_NOTE = 138;

function makesSound(syntax: Syntax): boolean {
  let found = false;
  walk(syntax, (node) => {
    found ||= node.kind === 'call' && SOUNDING.has(node.name);
    return !found;
  });
  return found;
}

function isDiscarded(node: Syntax, path: readonly Syntax[]): boolean {
  const parent = path.at(-1);
  const isListed = parent?.kind === 'sequence';
  if (isListed && parent.statements.at(-1) !== node) return true;
  const [owner, scope] = isListed ? [path.at(-3), path.at(-2)] : [path.at(-2), parent];
  if (scope?.kind === 'program') return true;
  return scope?.kind === 'block' && scope.body === (isListed ? parent : node) && isDiscarding(owner);
}

const isDiscarding = (owner: Syntax | undefined): boolean => owner?.kind === 'call' && DISCARDING.test(owner.name);

const isNote = (node: Node): boolean =>
  node.kind === 'symbol' ? isNoteName(node.name) : node.kind === 'integer' && node.value > 20;

/** The function that would play a value, if it is one that can be played. */
function playerOf(node: Node): string | undefined {
  if (node.kind === 'symbol' && SAMPLE_NAMES.has(node.name)) return 'sample';
  if (node.kind === 'array') return node.elements.length && node.elements.every(isNote) ? 'play' : undefined;
  if (node.kind !== 'call' || node.receiver) return isNote(node) ? 'play' : undefined;
  if (node.name === 'scale') return 'play_pattern';
  return /^chord(_degree)?$/.test(node.name) ? 'play' : undefined;
}

/** A note, a chord or a name on a line of its own. */
export function unusedValue(node: Node, path: readonly Syntax[], facts: ProgramFacts): Finding | undefined {
  if (node.kind === 'symbol' && facts.defined.has(node.name) && isDiscarded(node, path))
    return replacing(
      'unused-value',
      node,
      msg('To call your function, leave out the colon: {name}', { name: shortened(node.name) }),
      node.name,
    );
  const player = playerOf(node);
  if (!player || !isDiscarded(node, path)) return undefined;
  const message = msg('This makes no sound by itself. Put {player} before it.', { player });
  return finding('unused-value', node, message, inserting(node.from, `${player} `));
}

export function unlikelyNote({ name, args: [note] }: Call, { source }: ProgramFacts): Finding | undefined {
  if (name !== 'play' || !note) return undefined;
  const number = literalNumber(note);
  if (number !== undefined && number > HIGHEST_NOTE) {
    const mended = `hz_to_midi(${number})`;
    const message = msg('Note {number} is too high to hear: 60 is middle C. If you mean {number} Hz, write {mended}.', {
      number: String(number),
      mended,
    });
    return note.kind === 'sequence'
      ? finding('high-note', note, message)
      : replacing('high-note', note, message, mended);
  }
  const [range] = statementsOf(note);
  if (range?.kind !== 'range' || !range.first || !range.last) return undefined;
  const mended = `rrand_i(${source.slice(range.first)}, ${source.slice(range.last)})`;
  const message = msg('A range is not a note. For one note from it, by chance, write {mended}.', {
    mended: shortened(mended),
  });
  const arePlain = range.first.kind === 'integer' && range.last.kind === 'integer';
  return arePlain ? replacing('range-for-note', note, message, mended) : finding('range-for-note', note, message);
}

/** Each nameless `tick` moves the same counter, so two in a pass skip every other item of both lists. */
export function secondTick({ name, block }: Call, { source }: ProgramFacts): Finding | undefined {
  if (!/^(live_loop|loop|times)$/.test(name) || block?.kind !== 'block') return undefined;
  const ticks: Call[] = [];
  walk(block.body, (node) => {
    if (node.kind === 'call' && node.name === 'tick' && node.receiver && !node.args.length) ticks.push(node);
    return !['block', 'if', 'case'].includes(node.kind);
  });
  const [first] = ticks;
  // Ticking one list twice walks along it, as meant.
  const second = ticks.find(({ receiver }) => source.slice(receiver!) !== source.slice(first!.receiver!));
  if (!second) return undefined;
  const message = msg('Every tick moves the same counter, so with two in a pass both lists skip items. Use look here.');
  return replacing('second-tick', second.nameRange, message, 'look');
}

/** A setting at the very end of a program, with nothing after it to use it. */
function lateSetting(statements: readonly Node[], facts: ProgramFacts): Finding | undefined {
  const last = statements.at(-1);
  const firstSound = statements.find(makesSound);
  if (last?.kind !== 'call' || !firstSound || firstSound === last || !ENTRIES.has(last.name)) return undefined;
  if (!/^use_(synth|bpm|transpose|octave|\w+_defaults)$/.test(last.name) || last.block) return undefined;
  const message = msg('{name} changes only what comes after it, and nothing does. Move it above your sounds.', {
    name: last.name,
  });
  const isPlain = facts.calls.get(last.name)?.length === 1 && last.args.every(({ kind }) => kind !== 'local');
  return finding('late-setting', last, message, isPlain ? movedBefore(facts.source, last, firstSound) : undefined);
}

function* uncalledFunctions(statements: readonly Node[], facts: ProgramFacts): Generator<Finding> {
  if (facts.calls.has('send')) return;
  for (const statement of statements) {
    if (statement.kind !== 'call' || statement.name !== 'define' || !statement.args[0]) continue;
    const name = literalName(statement.args[0]);
    if (name === undefined || facts.calls.has(name) || facts.symbols.get(name)! > 1 || !makesSound(statement)) continue;
    const message = msg('define only remembers this code. To hear it, write {name} on a line below its end.', {
      name: shortened(name),
    });
    yield finding('uncalled-function', statement.args[0], message);
  }
}

export function* tipsOnWhole(program: NodeOf<'program'>, facts: ProgramFacts): Generator<Finding | undefined> {
  const statements = statementsOf(program.body);
  yield* uncalledFunctions(statements, facts);
  yield lateSetting(statements, facts);
}

export const TIPS: ReadonlySet<string> = new Set([
  'unused-value',
  'high-note',
  'range-for-note',
  'second-tick',
  'late-setting',
  'uncalled-function',
]);
