import { INSTRUMENTS, type Instrument, type OptRule } from '@tutti/instruments';
import { msg, type Message } from '@tutti/words';

/** An opt's rule with every field filled in, so that all rules have one shape. */
export interface Rule {
  written: OptRule;
  beats: boolean;
  note: boolean;
  /** Any value strictly between these two is allowed. Others need a closer look. */
  low: number;
  high: number;
}

function ruleFor(written: OptRule): Rule {
  const { beats = false, note = false, min = -Infinity, above = -Infinity, max = Infinity, below = Infinity } = written;
  const isRange = written.oneOf === undefined && written.not === undefined;
  return { written, beats, note, low: isRange ? Math.max(min, above) : Infinity, high: Math.min(max, below) };
}

/** An instrument's table, arranged for use on every note. */
export interface InstrumentRules {
  /** As events name it. */
  synthdef: string;
  /** As a pupil would: `:saw`, `:reverb`, "a sample". */
  label: string | Message;
  /** The opts that are worth sending. */
  rules: ReadonlyMap<string, Rule>;
  /** The opts in beats whose default a tempo can change. */
  timedDefaults: readonly { name: string; fallback: number | string }[];
  slides: readonly string[];
  cutoffIsLpf: boolean;
  isPlayer: boolean;
}

function arrange(name: string, { synthdef, opts, controls, cutoffIsLpf = false }: Instrument): InstrumentRules {
  const inBeats = Object.entries(opts).filter(([, rule]) => rule.beats);
  const heard = Object.keys(controls ?? {})
    .concat(Object.keys(opts))
    .filter((opt) => !/(^|_)(buf|bus)$/.test(opt));
  return {
    synthdef: synthdef.replace(/^sonic-pi-(fx_)?/, ''),
    label: name.endsWith('_player') ? msg('a sample') : `:${name.replace(/^fx_/, '')}`,
    rules: new Map(heard.map((opt) => [opt, ruleFor(opts[opt] ?? { default: null })])),
    timedDefaults: inBeats.flatMap(([opt, rule]) => (rule.default ? [{ name: opt, fallback: rule.default }] : [])),
    slides: inBeats.map(([opt]) => opt).filter((opt) => opt.endsWith('slide')),
    cutoffIsLpf,
    isPlayer: synthdef.endsWith('_player'),
  };
}

/** Instruments by the names that programs use. Each is arranged when it is first played. */
class Catalogue {
  readonly names: readonly string[];
  private readonly arranged = new Map<string, InstrumentRules>();

  constructor(
    private readonly prefix: string,
    belongs: (name: string) => boolean,
  ) {
    this.names = [...INSTRUMENTS.keys()]
      .filter(belongs)
      .map((name) => name.slice(prefix.length))
      .sort();
  }

  get(name: string): InstrumentRules | undefined {
    let rules = this.arranged.get(name);
    if (rules || !this.names.includes(name)) return rules;
    this.arranged.set(name, (rules = arrange(this.prefix + name, INSTRUMENTS.get(this.prefix + name)!)));
    return rules;
  }

  values(): InstrumentRules[] {
    return this.names.map((name) => this.get(name)!);
  }
}

export const SYNTHS = new Catalogue('', (name) => !/^fx_|_player$|_mixer$/.test(name));
export const EFFECTS = new Catalogue('fx_', (name) => name.startsWith('fx_'));
export const PLAYERS = new Catalogue('', (name) => name.endsWith('_player'));

export const synthNames = SYNTHS.names;
export const fxNames = EFFECTS.names;
