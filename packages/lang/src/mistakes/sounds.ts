// Names and opts of sounds, as far as they are written out.
import { msg, sentences } from '@tutti/words';
import { nearestName } from '../ruby/index.ts';
import { didYouMean, noSuchName } from '../sonic/base/unknown-name.ts';
import { chordNames, fxNames, isNoteName, sampleNames, scaleNames, synthNames } from '../sonic/index.ts';
import { tuningNames } from '../sonic/base/notes.ts';
import { EFFECTS, PLAYERS, SYNTHS, type InstrumentRules } from '../sonic/values/instruments.ts';
import { brokenRule, obeys } from '../sonic/sound/resolve-opts.ts';
import { literalName, literalNumber } from '../syntax/literals.ts';
import type { Call, Node } from '../syntax/tree.ts';
import { finding, replacing, shortened, type Finding } from './finding.ts';
import type { ProgramFacts } from './survey.ts';
import { asLiteral, ENTRIES, SAMPLE_NAMES } from './vocabulary.ts';

const KINDS = {
  sample: sampleNames,
  synth: synthNames,
  effect: fxNames,
  scale: scaleNames,
  chord: chordNames,
  tuning: tuningNames,
};

/** Which argument of which functions is a name, and of what. */
const NAMED: [functions: RegExp, position: number, kind: keyof typeof KINDS][] = [
  [/^(sample|sample_duration|(use|with)_sample_bpm|load_sample)$/, 0, 'sample'],
  [/^((use|with)_)?synth$/, 0, 'synth'],
  [/^with_fx$/, 0, 'effect'],
  [/^scale$/, 1, 'scale'],
  [/^(chord_)?degree$/, 2, 'scale'],
  [/^chord$/, 1, 'chord'],
  [/^(use|with)_tuning$/, 0, 'tuning'],
];

const USES = new Map([
  ['sample', 'sample'],
  ['synth', 'use_synth'],
  ['effect', 'with_fx'],
] as const);

export function unknownSoundName(call: Call, { classSamples = [] }: ProgramFacts): Finding | undefined {
  const [, position, kind] = NAMED.find(([functions]) => functions.test(call.name)) ?? [];
  const argument = call.args[position ?? -1];
  // Text given to `sample` is a search, not a name.
  const name = kind === 'sample' && argument?.kind !== 'symbol' ? undefined : literalName(argument);
  if (!kind || !argument || name === undefined || KINDS[kind].includes(name) || (kind === 'effect' && name === 'none'))
    return undefined;
  const own = kind === 'sample' ? classSamples : [];
  if (own.includes(name)) return undefined;
  const message = noSuchName(kind, shortened(name));
  if (kind === 'sample' && call.name === 'sample' && isNoteName(name))
    return finding('unknown-sample', argument, msg(':{name} is a note, not a sample. Use play for it.', { name }), {
      ...call.nameRange,
      insert: 'play',
    });
  const other = [...USES].find(([otherKind]) => KINDS[otherKind].includes(name));
  if (other && position === 0)
    return finding(
      `unknown-${kind}`,
      argument,
      sentences(message, msg('That name goes with {functionName}.', { functionName: other[1] })),
    );
  const near =
    nearestName(name, [...own, ...KINDS[kind]]) ??
    KINDS[kind].find(
      (known) =>
        name.length > 3 &&
        (known.startsWith(name) || known.endsWith(`_${name}`) || (known.length > 3 && name.startsWith(known))),
    );
  return near
    ? replacing(`unknown-${kind}`, argument, sentences(message, didYouMean(asLiteral(near))), asLiteral(near))
    : finding(`unknown-${kind}`, argument, message);
}

export function unknownNote(call: Call, { source, classSamples, defined }: ProgramFacts): Finding | undefined {
  const [first] = call.args;
  if (!first || !/^(play(_chord|_pattern(_timed)?)?|chord|scale)$/.test(call.name)) return undefined;
  // With one name, `scale(:minor)` starts from note 0.
  if (!call.name.startsWith('play') && literalName(call.args[1]) === undefined) return undefined;
  if (call.name === 'play' && first.kind === 'call' && first.name === 'sample' && !first.receiver) {
    const fix =
      source.text[call.nameRange.to] === '('
        ? { from: call.from, to: call.to, insert: source.slice(first) }
        : { from: call.from, to: first.from, insert: '' };
    return finding(
      'play-sample',
      { from: call.from, to: first.nameRange.to },
      msg('sample plays by itself, so it needs no play before it.'),
      fix,
    );
  }
  if (
    call.name === 'play' &&
    first.kind === 'symbol' &&
    (SAMPLE_NAMES.has(first.name) || (classSamples?.includes(first.name) && !isNoteName(first.name)))
  )
    return replacing(
      'play-sample',
      call.nameRange,
      msg(':{name} is a sample, so use sample in place of play.', { name: first.name }),
      'sample',
    );
  if (call.name === 'play' && first.kind === 'symbol' && defined.has(first.name) && !isNoteName(first.name)) {
    const message = msg('{name} is your own function. To call it, write just its name.', {
      name: shortened(first.name),
    });
    const fix = call.args.length === 1 ? { from: call.from, to: call.to, insert: first.name } : undefined;
    return finding('play-function', call, message, fix);
  }
  const note = (first.kind === 'array' ? first.elements : [first]).find(
    (item) => item.kind === 'symbol' && !isNoteName(item.name),
  );
  if (note?.kind !== 'symbol') return undefined;
  const mended = note.name
    .replace(/^([a-g])(\d)([sb])$/i, '$1$3$2')
    .replace(/^(\w)_?sharp_?/i, '$1s')
    .replace(/^(\w)_?flat_?/i, '$1b')
    .replace(/^h(?=\d?$)/i, 'b');
  const message = msg(
    ':{name} is not a note. A note is a letter from a to g, then s for sharp or b for flat, then its octave, like :c4 or :fs3.',
    { name: shortened(note.name) },
  );
  return isNoteName(mended)
    ? replacing('unknown-note', note, message, `:${mended}`)
    : finding('unknown-note', note, message);
}

/** The synths that `play` could mean in this program. */
function synthsInUse({ calls }: ProgramFacts): InstrumentRules[] {
  const choices = [...(calls.get('use_synth') ?? []), ...(calls.get('with_synth') ?? [])];
  const named = new Set(choices.map(({ args }) => SYNTHS.get(literalName(args[0]) ?? '')));
  return named.has(undefined) ? [...SYNTHS.values()] : [SYNTHS.get('beep')!, ...(named as Set<InstrumentRules>)];
}

/** The instruments whose rules a call's opts must obey, and those whose opts it may fairly name. */
function instrumentsOf(
  { name, args }: Call,
  survey: ProgramFacts,
): { played: InstrumentRules[]; possible: InstrumentRules[] } | undefined {
  const own = (table: typeof SYNTHS): InstrumentRules[] => {
    const one = table.get(literalName(args[0]) ?? '');
    return one ? [one] : [...table.values()];
  };
  const synths = [...SYNTHS.values()];
  if (name === 'with_fx') return { played: own(EFFECTS), possible: own(EFFECTS) };
  if (name === 'synth') return { played: own(SYNTHS), possible: synths };
  if (/^play(_chord|_pattern(_timed)?)?$|_synth_defaults$/.test(name))
    return { played: (survey.synths ??= synthsInUse(survey)), possible: synths };
  if (/^sample$|_sample_defaults$/.test(name))
    return { played: [PLAYERS.get('stereo_player')!], possible: [...PLAYERS.values()] };
  if (name === 'control') return { played: [], possible: [...synths, ...EFFECTS.values(), ...PLAYERS.values()] };
  return /^(live_loop|in_thread|scale|chord|spread|line|range)$/.test(name) ? { played: [], possible: [] } : undefined;
}

const OTHER_WORDS = new Map(
  Object.entries({
    volume: 'amp',
    vol: 'amp',
    loudness: 'amp',
    speed: 'rate',
    length: 'sustain',
    octaves: 'num_octaves',
    inversion: 'invert',
  }),
);

/** Sonic Pi reads these although no instrument lists them. */
const ALSO_READ = /^(notes|invert|slide|on|pitch|duration|sustain|cutoff\w*)$/;

const NEWER_OPTS = new Set(['phase_offset', 'retune', 'strength']);

function outOfRange(name: string, value: Node, played: readonly InstrumentRules[]): Finding | undefined {
  const number = literalNumber(value);
  const rules = played.flatMap(({ rules }) => rules.get(name)?.written ?? []);
  if (number === undefined || !rules.length || rules.some((rule) => obeys(number, rule))) return undefined;
  const rule = rules[0]!;
  const nearest = Math.min(Math.max(number, rule.min ?? -Infinity), rule.max ?? Infinity);
  const message = brokenRule(name, rule, number);
  return obeys(nearest, rule)
    ? replacing('bad-opt', value, message, String(nearest))
    : finding('bad-opt', value, message);
}

export function* optMistakes(call: Call, survey: ProgramFacts): Generator<Finding> {
  const opts = call.args.at(-1);
  const instruments = opts?.kind === 'hash' ? instrumentsOf(call, survey) : undefined;
  if (opts?.kind !== 'hash' || !instruments) return;
  const { played, possible } = instruments;
  const own = ENTRIES.get(call.name)?.opts ?? [];
  const checksValues = !survey.calls.has('use_arg_checks') && !survey.calls.has('with_arg_checks');
  for (const { key, value } of opts.pairs) {
    if (key?.kind !== 'symbol') continue;
    const { name } = key;
    if (NEWER_OPTS.has(name) && played.length > 0 && !played.some(({ rules }) => rules.has(name))) {
      yield finding(
        'unknown-opt',
        key,
        msg("{name}: is from a newer Sonic Pi. Tutti's sounds lack it, so it does nothing.", { name }),
      );
      continue;
    }
    if (
      own.includes(name) ||
      possible.some(({ rules }) => rules.has(name)) ||
      (possible.length > 1 && ALSO_READ.test(name)) ||
      name === 'slide'
    ) {
      const wrong = checksValues && outOfRange(name, value, played);
      if (wrong) yield wrong;
      continue;
    }
    const names = new Set([...own, ...[...played, ...possible].flatMap(({ rules }) => [...rules.keys()])]);
    const near = names.has(OTHER_WORDS.get(name) ?? '') ? OTHER_WORDS.get(name) : nearestName(name, names);
    const start = survey.source.text.indexOf(name, key.from);
    const range = start >= 0 && start < key.to ? { from: start, to: start + name.length } : key;
    const message = msg('{owner} has no opt called {name}:, so it does nothing.', {
      owner: possible.length === 1 ? possible[0]!.label : call.name,
      name: shortened(name),
    });
    yield near
      ? replacing('unknown-opt', range, sentences(message, didYouMean(`${near}:`)), near)
      : finding('unknown-opt', range, message);
  }
}
