// Code that is good Ruby, but hardly what its author meant.
import { msg, sentences } from '@tutti/words';
import { arityError } from '../ruby/index.ts';
import { effectsOf } from '../sonic/index.ts';
import { literalName, literalNumber } from '../syntax/literals.ts';
import type { Call, Node, NodeOf, Syntax } from '../syntax/tree.ts';
import { finding, inserting, replacing, shortened, type Finding } from './finding.ts';
import type { ProgramFacts } from './survey.ts';
import { ENTRIES, isKnownSymbol, wantsBlock } from './vocabulary.ts';

/** `0,25` among the arguments, from a position on. */
function decimalComma(
  args: readonly Node[],
  start: number,
  { source }: ProgramFacts,
  onlyAfterZero: boolean,
): Finding | undefined {
  for (let n = start; n + 1 < args.length; n++) {
    const range = { from: args[n]!.from, to: args[n + 1]!.to };
    const written = source.slice(range);
    if (!(onlyAfterZero ? /^0,\d+$/ : /^-?\d+, ?\d+$/).test(written)) continue;
    const mended = written.replace(/, ?/, '.');
    return replacing(
      'decimal-comma',
      range,
      msg('Use a point in a number, not a comma: write {mended}.', { mended: shortened(mended) }),
      mended,
    );
  }
  return undefined;
}

const isNoteLike = (node: Node): boolean => node.kind === 'symbol' || literalNumber(node) !== undefined;

/** Notes this low cannot be heard, so such a number after a note is meant as a length. */
const LONGEST_LENGTH = 16;

function unnamedLength({ name, args }: Call, values: readonly Node[], { source }: ProgramFacts): Finding | undefined {
  const [note, length] = values;
  const beats = literalNumber(length)!;
  if (name === 'play_pattern' || values.length !== 2 || !(beats > 0 && beats <= LONGEST_LENGTH)) return undefined;
  if (literalNumber(note)! <= LONGEST_LENGTH) return undefined;
  const hasRelease = args.some(
    (opts) => opts.kind === 'hash' && opts.pairs.some(({ key }) => literalName(key ?? undefined) === 'release'),
  );
  const opt = `${hasRelease ? 'sustain' : 'release'}: ${source.slice(length!)}`;
  return replacing('unnamed-length', length!, msg('To say how long a note lasts, write {opt}', { opt }), opt);
}

export function wrongArguments(call: Call, survey: ProgramFacts): Finding | undefined {
  const { name, nameRange } = call;
  const entry = ENTRIES.get(name);
  if (!entry || entry.refused || call.args.some(({ kind }) => kind === 'splat')) return undefined;
  const count = (kind: string): number => entry.params.filter((param) => param.kind === kind).length;
  const least = count('required');
  const most = count('rest') + count('opts') ? Infinity : least + count('optional');
  const values = call.args.filter(({ kind }) => kind !== 'hash');
  if (
    call.bare &&
    /^(sample|play|use_synth|synth|cue|sync)$/.test(name) &&
    /^ ;[a-z]/i.test(survey.source.text.slice(call.to, call.to + 3))
  )
    return replacing(
      'misplaced-colon',
      { from: call.to + 1, to: call.to + 2 },
      msg('A name starts with a colon (:), not a semicolon (;).'),
      ':',
    );
  if (call.args.length < least || call.args.length > most) {
    const comma = call.args.length === most + 1 ? decimalComma(values, 0, survey, false) : undefined;
    return (
      comma ??
      finding(
        'argument-count',
        { from: call.from, to: call.args.at(-1)?.to ?? nameRange.to },
        arityError(name, call.args.length, least, most).words,
      )
    );
  }
  const [first, second] = values;
  if (name === 'play_pattern_timed')
    return second?.kind === 'array'
      ? decimalComma(second.elements, 0, survey, true)
      : decimalComma(values, 1, survey, true);
  if (name === 'use_bpm' && literalNumber(first)! <= 0)
    return finding('bad-value', first!, msg('The tempo must be more than 0. Try 60.'));
  if (name === 'live_loop' && !call.args.length && call.block) {
    const fresh = `:loop${(survey.calls.get(name)?.indexOf(call) ?? 0) + 1}`;
    return finding(
      'missing-name',
      nameRange,
      msg('A live_loop needs a name, such as {name}.', { name: fresh }),
      inserting(nameRange.to, ` ${fresh}`),
    );
  }
  const assignment = values.slice(1).find((value) => value.kind === 'assign' && value.target.kind === 'local');
  if (assignment?.kind === 'assign' && /^(play|sample|synth|with_fx)/.test(name)) {
    const opt = survey.source.slice(assignment.target);
    return replacing(
      'opt-equals',
      { from: assignment.from, to: assignment.value.from },
      msg('An opt takes a colon, not =: write {mended}', { mended: `${shortened(opt)}:` }),
      `${opt}: `,
    );
  }
  if (!/^play(_chord|_pattern)?$/.test(name) || values.length < 2 || !values.every(isNoteLike)) return undefined;
  // `play 60, :amp, 2` is an old way to give opts.
  if (
    values.slice(1).some((value) => value.kind === 'symbol' && value.name.length > 3 && !/\d$/.test(value.name)) ||
    literalName(values[1]) === 'amp' ||
    literalName(values[1]) === 'pan'
  )
    return undefined;
  const range = { from: values[0]!.from, to: values.at(-1)!.to };
  const comma = /^\d+,\d$/.test(survey.source.slice(range)) ? decimalComma(values, 0, survey, false) : undefined;
  return (
    comma ??
    unnamedLength(call, values, survey) ??
    replacing(
      'chord-brackets',
      range,
      msg('Several notes need [square brackets] around them.'),
      `[${survey.source.slice(range)}]`,
    )
  );
}

export function wrongBlock(call: Call): Finding | undefined {
  const { name, nameRange, block } = call;
  const twin = name.startsWith('use_') ? name.replace('use_', 'with_') : name.replace(/^with_/, 'use_');
  const hasTwin = twin !== name && ENTRIES.has(twin) && !ENTRIES.get(twin)!.refused;
  if (block && name.startsWith('use_') && hasTwin)
    return replacing(
      'unwanted-block',
      nameRange,
      msg('{name} does not take a do/end block. Use {twin} for that.', { name, twin }),
      twin,
    );
  if (block || !wantsBlock(name) || !/^(with_|live_loop|in_thread|define|density)/.test(name)) return undefined;
  const message = msg('{name} needs some code to run: put it between do and end.', { name });
  return hasTwin && name !== 'with_fx'
    ? replacing('missing-block', nameRange, sentences(message, msg('Or use {twin}, which needs none.', { twin })), twin)
    : finding('missing-block', nameRange, message);
}

/** `1/4` is 0. Where it is not 0, it is a slip only as a length of time. */
export function wholeDivision(
  { receiver, args: [divisor], from, to }: Call,
  path: readonly Syntax[],
): Finding | undefined {
  if (receiver?.kind !== 'integer' || divisor?.kind !== 'integer') return undefined;
  const [top, bottom] = [Number(receiver.value), Number(divisor.value)];
  if (bottom === 0) return finding('zero-division', { from, to }, msg('A number cannot be divided by 0.'));
  const owner = path.findLast(({ kind }) => kind !== 'sequence' && kind !== 'array');
  const isTime = owner?.kind === 'pair' || (owner?.kind === 'call' && effectsOf(owner.name)?.includes('sleeps'));
  if (top % bottom === 0 || !(isTime || Math.abs(top) < Math.abs(bottom))) return undefined;
  const message = msg('{division} comes to {result}, because whole numbers divide to a whole number. Write {mended}.', {
    division: `${top}/${bottom}`,
    result: String(Math.floor(top / bottom)),
    mended: `${top}.0/${bottom}`,
  });
  return finding('whole-division', { from, to }, message, inserting(receiver.to, '.0'));
}

/** `:bd-haus` is a sum, and so is `fx-names`. */
export function dashedName({ receiver, args: [right], from, to }: Call, { source }: ProgramFacts): Finding | undefined {
  if (receiver?.kind === 'call' && receiver.bare && right?.kind === 'call' && !right.receiver) {
    const range = { from, to: right.nameRange.to };
    const name = source.slice(range).replace('-', '_');
    if (ENTRIES.has(name))
      return replacing(
        'space-in-name',
        range,
        msg('This name has _ in place of the dash: write {mended}.', { mended: name }),
        name,
      );
  }
  if (receiver?.kind !== 'symbol' || !right) return undefined;
  const mended = source.slice({ from, to }).replace('-', '_');
  return isKnownSymbol(mended.slice(1))
    ? replacing(
        'space-in-name',
        { from, to },
        msg('This name has _ in place of the dash: write {mended}.', { mended }),
        mended,
      )
    : undefined;
}

/** `:c#4` is the note `:c` and then a comment. */
export function sharpSign(symbol: NodeOf<'symbol'>, { source }: ProgramFacts): Finding | undefined {
  const octave = /^[a-g]$/i.test(symbol.name) && /^#(\d?)(?![\w#])/.exec(source.text.slice(symbol.to, symbol.to + 3));
  if (!octave) return undefined;
  const mended = `:${symbol.name}s${octave[1]}`;
  return replacing(
    'sharp-sign',
    { from: symbol.from, to: symbol.to + octave[0].length },
    msg('# starts a comment. For a sharp, use s: write {mended}.', { mended }),
    mended,
  );
}

export function wrongAssignment(
  node: NodeOf<'assign'>,
  parent: Syntax | undefined,
  { source, locals }: ProgramFacts,
): Finding | undefined {
  const { target, value } = node;
  if (target.kind !== 'local') return undefined;
  const sign = { from: target.to, to: value.from };
  if (parent?.kind === 'if' && parent.condition === node && isNoteLike(value))
    return replacing(
      'single-equals',
      sign,
      msg('One = changes the variable. To compare, use ==.'),
      source.slice(sign).replace('=', '=='),
    );
  if (locals.get(target.name) !== 1 || !/^(play|sleep|sample|use_\w+)$/.test(target.name) || !ENTRIES.has(target.name))
    return undefined;
  return finding(
    'function-equals',
    { from: node.from, to: value.from },
    msg('{name} takes no =. With one, it only makes a variable.', { name: target.name }),
    { ...sign, insert: ' ' },
  );
}

export function* duplicateLoops(
  { calls, source }: ProgramFacts,
  isUnconditional: (call: Call) => boolean,
): Generator<Finding> {
  const loops = (calls.get('live_loop') ?? []).filter(isUnconditional);
  const taken = new Set(loops.map(({ args }) => literalName(args[0])));
  const first = new Map<string, Call>();
  for (const loop of loops) {
    const name = literalName(loop.args[0]);
    const earlier = name === undefined ? undefined : first.get(name);
    if (name === undefined) continue;
    if (!earlier) {
      first.set(name, loop);
      continue;
    }
    let number = 2;
    while (taken.has(`${name}${number}`)) number += 1;
    taken.add(`${name}${number}`);
    const message = msg(
      'There is already a loop called :{name} on line {line}, and this one replaces it. Give each loop its own name.',
      { name: shortened(name), line: source.lineAt(earlier.from) },
    );
    const argument = loop.args[0]!;
    yield finding(
      'duplicate-loop',
      argument,
      message,
      inserting(argument.to - Number(/["']/.test(source.text[argument.to - 1]!)), String(number)),
    );
  }
}
