// Calls that are certain to fail, although their function and their count of values may be right.
import { messageFor, msg, sentences } from '@tutti/words';
import { functionsThat } from '../sonic/index.ts';
import { literalName } from '../syntax/literals.ts';
import type { Call, Syntax } from '../syntax/tree.ts';
import { finding, replacing, shortened, type Finding } from './finding.ts';
import { movedBefore, statementsOf } from './statements.ts';
import type { ProgramFacts } from './survey.ts';
import { ENTRIES, FUNCTION_NAMES } from './vocabulary.ts';

const RUNS_NOW = functionsThat('runsBlock', 'repeatsBlock');

/** A function exists only once its `define` has run. A thread starts later, so a call in one may stand above it. */
export function callBeforeDefine(call: Call, path: readonly Syntax[], facts: ProgramFacts): Finding | undefined {
  const [program] = path;
  const defines = facts.calls.get('define')?.filter(({ args }) => literalName(args[0]) === call.name) ?? [];
  const [define] = defines;
  if (program?.kind !== 'program' || !define || define.from < call.to || FUNCTION_NAMES.has(call.name))
    return undefined;
  const isDeferred = path.some((part, n) => {
    const owner = path[n - 1];
    if (part.kind !== 'block') return part.kind === 'def';
    return owner?.kind !== 'call' || !(RUNS_NOW.has(owner.name) || owner.name === 'times');
  });
  const statements = statementsOf(program.body);
  if (isDeferred || !statements.includes(define)) return undefined;
  const caller = statements.findLast(({ from }) => from <= call.from)!;
  const line = facts.source.lineAt(define.from);
  const message = msg('{name} is not defined until line {line}. Move its define above this line.', {
    name: shortened(call.name),
    line,
  });
  return finding('used-before-define', call.nameRange, message, movedBefore(facts.source, define, caller));
}

/** `repeat 4 do`, as in Scratch, and `loop 4 do`. */
export function countedLoop(call: Call, { source }: ProgramFacts): Finding | undefined {
  const { name, args, block } = call;
  if (!/^(repeat|loop|times)$/i.test(name) || block?.kind !== 'block' || args.length > 1) return undefined;
  const [count] = args;
  if (!count && /^repeat$/i.test(name))
    return replacing('counted-loop', call.nameRange, msg('To repeat for ever, write loop.'), 'loop');
  if (count?.kind !== 'integer' && count?.kind !== 'local') return undefined;
  const range = { from: call.from, to: call.from + source.text.slice(call.from, block.from).trimEnd().length };
  const mended = `${source.slice(count)}.times`;
  return replacing(
    'counted-loop',
    range,
    msg('To repeat so many times, write {code}.', { code: `${shortened(mended)} do` }),
    mended,
  );
}

export function failingCall(call: Call, { source }: ProgramFacts): Finding | undefined {
  const { name, args } = call;
  const [first, second] = args;
  const entry = ENTRIES.get(name);
  if (entry?.refused && entry.effects.includes('ends'))
    return finding(
      'not-allowed',
      call.nameRange,
      sentences(msg('{name} cannot be used.', { name }), messageFor(entry.summary)),
    );
  if (name === 'sleep' && first?.kind === 'symbol')
    return finding(
      'bad-value',
      first,
      msg('sleep needs a number of beats, such as 1, not :{name}.', { name: shortened(first.name) }),
    );
  if (name === 'use_synth' && first && second?.kind === 'hash' && !call.block) {
    const message = msg("{name} takes only the synth's name. Give opts to play, or to use_synth_defaults.", { name });
    const line = source.lineRange(source.lineAt(call.from));
    const indent = source.text.slice(line.from, call.from);
    const standsAlone = !indent.trim() && call.to === second.to;
    const fix = { from: first.to, to: second.from, insert: `\n${indent}use_synth_defaults ` };
    return finding('unwanted-opts', second, message, standsAlone ? fix : undefined);
  }
  if (/^(choose|shuffle)$/.test(name) && first && second && args.every(({ kind }) => !/hash|splat/.test(kind))) {
    const range = { from: first.from, to: args.at(-1)!.to };
    const message = msg('{name} takes one list: put [square brackets] around its items.', { name });
    return replacing('list-brackets', range, message, `[${source.slice(range)}]`);
  }
  return undefined;
}
