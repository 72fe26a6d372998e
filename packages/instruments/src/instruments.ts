import table from '../data/instruments.json' with { type: 'json' };

/** What Sonic Pi documents and checks for one opt. */
export interface OptRule {
  /** A string names the opt whose value it follows. */
  default: number | string | null;
  /** Scaled by the tempo. */
  beats?: boolean;
  /** Takes note names. */
  note?: boolean;
  /** May be changed while the sound plays. */
  control?: boolean;
  /** Takes a buffer. */
  buffer?: boolean;
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  not?: number;
  /** Allowed although it is out of range. */
  or?: number;
  oneOf?: number[];
}

export interface Instrument {
  synthdef: string;
  opts: Record<string, OptRule>;
  /** The synthdef's own defaults, which apply to whatever is not sent. Absent where Sonic Pi's is not packaged. */
  controls?: Record<string, number>;
  cutoffIsLpf?: boolean;
}

/** Every synth, sample player, mixer and effect (`fx_reverb`), by name. */
export const INSTRUMENTS: ReadonlyMap<string, Instrument> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(table as Record<string, Instrument>),
);
