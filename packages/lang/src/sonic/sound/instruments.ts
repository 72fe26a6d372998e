import { INSTRUMENTS, type Instrument, type OptRule } from '@tutti/protocol';

/** An instrument's table, arranged for use on every note. */
export interface InstrumentRules {
  /** As events name it. */
  synthdef: string;
  /** As a pupil would: `:saw`, `:reverb`, "a sample". */
  label: string;
  rules: ReadonlyMap<string, OptRule>;
  /** The opts that are worth sending. */
  heard: ReadonlySet<string>;
  inBeats: readonly (readonly [string, OptRule])[];
  slides: readonly string[];
  cutoffIsLpf: boolean;
}

function arrange(name: string, { synthdef, opts, controls, cutoffIsLpf = false }: Instrument): InstrumentRules {
  const inBeats = Object.entries(opts).filter(([, rule]) => rule.beats);
  return {
    synthdef: synthdef.replace(/^sonic-pi-(fx_)?/, ''),
    label: name.endsWith('_player') ? 'a sample' : `:${name.replace(/^fx_/, '')}`,
    rules: new Map(Object.entries(opts)),
    heard: new Set(
      [...Object.keys(opts), ...Object.keys(controls ?? {})].filter((opt) => !/(^|_)(buf|bus)$/.test(opt)),
    ),
    inBeats,
    slides: inBeats.map(([opt]) => opt).filter((opt) => opt.endsWith('slide')),
    cutoffIsLpf,
  };
}

const select = (wanted: (name: string) => boolean): Map<string, InstrumentRules> =>
  new Map(
    [...INSTRUMENTS]
      .filter(([name]) => wanted(name))
      .map(([name, table]) => [name.replace(/^fx_/, ''), arrange(name, table)]),
  );

export const SYNTHS = select((name) => !/^fx_|_player$|_mixer$/.test(name));
export const EFFECTS = select((name) => name.startsWith('fx_'));
export const PLAYERS = select((name) => name.endsWith('_player'));

export const synthNames: readonly string[] = [...SYNTHS.keys()].sort();
export const fxNames: readonly string[] = [...EFFECTS.keys()].sort();
