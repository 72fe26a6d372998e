// Functions, methods and constants that nothing defines.
import { msg, sentences } from '@tutti/words';
import { nearestName } from '../ruby/index.ts';
import { NOT_ALLOWED } from '../ruby/vm/missing.ts';
import { didYouMean } from '../sonic/base/unknown-name.ts';
import { functionsThat, isNoteName } from '../sonic/index.ts';
import type { Call, Constant, Syntax } from '../syntax/tree.ts';
import { finding, inserting, replacing, shortened, type Finding } from './finding.ts';
import type { ProgramFacts } from './survey.ts';
import { CONSTANT_NAMES, FUNCTION_NAMES, isKnownSymbol, METHOD_NAMES, SAMPLE_NAMES } from './vocabulary.ts';

/** Their first argument is a name with a colon. */
const NAMING = new Set([
  ...functionsThat('startsLoop', 'defines', 'cues', 'syncs', 'gets'),
  'sample',
  'synth',
  'with_fx',
  'use_synth',
  'with_synth',
]);
// It takes a number too.
NAMING.delete('wait');

/** What other languages, and guesses, call our functions. */
const OTHER_WORDS = new Map(
  Object.entries({
    pause: 'sleep',
    rest: 'sleep',
    delay: 'sleep',
    use_tempo: 'use_bpm',
    tempo: 'use_bpm',
    bpm: 'use_bpm',
    set_bpm: 'use_bpm',
    use_sample: 'sample',
    play_sample: 'sample',
    play_note: 'play',
    forever: 'loop',
    fx: 'with_fx',
    random: 'rrand',
    elif: 'elsif',
    elseif: 'elsif',
    True: 'true',
    False: 'false',
    None: 'nil',
    null: 'nil',
  }),
);

const ownNames = ({ defined }: ProgramFacts): string[] => [...defined].filter((name) => /^\w/.test(name)).slice(0, 500);

function visibleLocals(path: readonly Syntax[]): string[] {
  const names: string[] = [];
  for (const scope of path.toReversed()) {
    if (!('locals' in scope)) continue;
    names.push(...scope.locals.slice(0, 500));
    if (scope.kind !== 'block') break;
  }
  return names;
}

/** The slips that a lone word can be, other than a misspelling. */
function bareWord(word: Call | Constant, path: readonly Syntax[], survey: ProgramFacts): Finding | undefined {
  const { name } = word;
  const parent = path.at(-1);
  const isArgument = parent?.kind !== 'sequence';
  const names = parent?.kind === 'call' && !parent.receiver && parent.args[0] === word && NAMING.has(parent.name);
  const playsNote = parent?.kind === 'call' && /^(play|chord|scale)/.test(parent.name) && isNoteName(name);
  const waitsFor = parent?.kind === 'pair' && parent.key?.kind === 'symbol' && /^(sync|name)$/.test(parent.key.name);

  if (survey.locals.has(name)) {
    const message = msg(
      '{name} has no value here. A variable must be set before it is used, and one that is first set inside a block stays inside it.',
      { name },
    );
    return finding('unknown-name', word, message);
  }
  if (
    isArgument &&
    (isKnownSymbol(name) || playsNote || ((names || waitsFor) && !nearestName(name, visibleLocals(path))))
  )
    return finding(
      'missing-colon',
      word,
      msg('A name like this needs a colon before it: write :{name}.', { name: shortened(name) }),
      inserting(word.from, ':'),
    );
  if (!isArgument && SAMPLE_NAMES.has(name))
    return replacing(
      'missing-colon',
      word,
      msg('To play this sample, write sample :{name}.', { name }),
      `sample :${name}`,
    );
  return undefined;
}

function misjoined(call: Call, survey: ProgramFacts): Finding | undefined {
  const { name, nameRange, args } = call;
  const [, start = '', digits] = /^([a-z_]+?)_?(\d+)$/i.exec(name) ?? [];
  if (!args.length && FUNCTION_NAMES.has(start.toLowerCase())) {
    const spaced = `${start.toLowerCase()} ${digits}`;
    return replacing(
      'missing-space',
      nameRange,
      msg("Put a space after the function's name: {mended}.", { mended: spaced }),
      spaced,
    );
  }
  const [next] = args;
  if (next?.kind === 'hash' && survey.locals.has(name) && survey.source.text[nameRange.to] === ' ')
    return finding(
      'missing-comma',
      nameRange,
      msg('A comma is missing after {name}.', { name: shortened(name) }),
      inserting(nameRange.to, ','),
    );
  return next?.kind === 'call' && !next.receiver ? spacedName(call, next, survey) : undefined;
}

/** `live loop`, which Ruby reads as one call inside another. */
function spacedName({ name, nameRange }: Call, next: Call, survey: ProgramFacts): Finding | undefined {
  const joined = `${name}_${next.name}`.toLowerCase();
  if (!FUNCTION_NAMES.has(joined) && !survey.defined.has(joined)) return undefined;
  return replacing(
    'space-in-name',
    { from: nameRange.from, to: next.nameRange.to },
    msg('This name has _ in place of the space: write {mended}.', { mended: joined }),
    joined,
  );
}

function misspelt(name: string, range: Call['nameRange'], candidates: Iterable<string>): Finding {
  const near = OTHER_WORDS.get(name) ?? nearestName(name, candidates);
  if (!near)
    return finding(
      'unknown-name',
      range,
      msg('Tutti does not know {name}. Check its spelling, or define it first.', { name: shortened(name) }),
    );
  if (near === name.toLowerCase())
    return replacing('capital-letter', range, msg('Write {name} in small letters.', { name: near }), near);
  return replacing(
    'unknown-name',
    range,
    sentences(msg('Tutti does not know {name}.', { name }), didYouMean(near)),
    near,
  );
}

export function unknownFunction(call: Call, path: readonly Syntax[], survey: ProgramFacts): Finding | undefined {
  const { name } = call;
  if (FUNCTION_NAMES.has(name) || survey.defined.has(name)) return undefined;
  // `define tune do` is blamed once, for its missing colon.
  const parent = path.at(-1);
  if (survey.defined.has(`:${name}`) && !(parent?.kind === 'call' && parent.args[0] === call)) return undefined;
  const hasOtherSelf =
    survey.calls.has('include') ||
    path.some(
      (part) =>
        part.kind === 'class' ||
        (part.kind === 'call' && /^(new|define$|\w+_(eval|exec))/.test(part.name) && part.receiver),
    );
  if (survey.definesFreely || (hasOtherSelf && METHOD_NAMES.has(name))) return undefined;
  // Ruby reads a lone `amp:` as `amp: amp`.
  if (parent?.kind === 'pair' && parent.value === call && parent.from === call.from)
    return finding('missing-value', parent, msg('{name}: needs a value after its colon.', { name: shortened(name) }));
  const isSecondWord = parent?.kind === 'call' && !parent.receiver && parent.args[0] === call;
  const joined = isSecondWord ? spacedName(parent, call, survey) : undefined;
  if (joined) return joined;
  const candidates = [...(call.bare ? visibleLocals(path) : []), ...ownNames(survey), ...FUNCTION_NAMES];
  return (
    (call.bare ? bareWord(call, path, survey) : undefined) ??
    misjoined(call, survey) ??
    misspelt(name, call.nameRange, candidates)
  );
}

export function unknownMethod({ name, nameRange, receiver }: Call, survey: ProgramFacts): Finding | undefined {
  const { source } = survey;
  const between = { from: receiver!.to, to: nameRange.from };
  if (receiver!.kind === 'integer' && /^\.\s*\n/.test(source.slice(between)) && !METHOD_NAMES.has(name))
    return replacing(
      'extra-point',
      { from: between.from, to: between.from + 1 },
      msg('A number cannot end with a point. Take it out, or put digits after it.'),
      '',
    );
  if (METHOD_NAMES.has(name) || survey.defined.has(name) || survey.definesFreely || FUNCTION_NAMES.has(name))
    return undefined;
  if (receiver!.kind === 'constant' && !CONSTANT_NAMES.has(receiver!.name) && !survey.defined.has(receiver!.name))
    return undefined;
  const near = nearestName(name, [...ownNames(survey), ...METHOD_NAMES]);
  const message = msg('Tutti does not know {name}.', { name: `.${shortened(name)}` });
  return near
    ? replacing('unknown-method', nameRange, sentences(message, didYouMean(`.${near}`)), near)
    : finding('unknown-method', nameRange, message);
}

export function unknownConstant(
  constant: Constant,
  path: readonly Syntax[],
  survey: ProgramFacts,
): Finding | undefined {
  const { name, to } = constant;
  if (CONSTANT_NAMES.has(name) || survey.defined.has(name) || survey.definesFreely) return undefined;
  const range = { from: to - name.length, to };
  if (NOT_ALLOWED.has(name))
    return finding('not-allowed', range, msg('A shared room does not allow {name}.', { name }));
  const spaced = /^([A-Za-z_]+)(\d+)$/.exec(name);
  if (spaced && FUNCTION_NAMES.has(spaced[1]!.toLowerCase())) {
    const mended = `${spaced[1]!.toLowerCase()} ${spaced[2]}`;
    return replacing('missing-space', range, msg('Use small letters and a space: {mended}.', { mended }), mended);
  }
  return (
    bareWord(constant, path, survey) ??
    misspelt(name, range, [...visibleLocals(path), ...ownNames(survey), ...CONSTANT_NAMES, ...FUNCTION_NAMES])
  );
}
