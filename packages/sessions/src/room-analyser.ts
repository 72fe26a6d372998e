import type { Parser } from '@tutti/lang';
import { classSampleInfo } from '@tutti/instruments';
import type { ClassSample, PartSource, RoomSettings } from '@tutti/protocol';
import { analyseRoom, checkFixes, waitsAmong } from './analyse.ts';
import type { RoomPart } from './cues/network.ts';
import type { Outline } from './model/graph.ts';
import { outline } from './reading/outline.ts';
import type { Analysis, AnalysisOptions, Dependency } from './model/results.ts';

/** All of a room, besides its texts, that an analysis depends on. */
export interface Surroundings {
  settings: Pick<RoomSettings, 'bpm' | 'barLength' | 'tempoLock' | 'syncRule'> &
    Partial<Pick<RoomSettings, 'scheduleAhead'>>;
  samples: ClassSample[];
}

export interface PartFindings {
  analysis: Analysis;
  /** It waits for a cue that it does not send itself, so the result depends on the other parts. */
  listens: boolean;
}

/** In characters of their texts: some thousands of usual parts. A short text counts as `LEAST_WEIGHT`. */
const OUTLINES_KEPT = 1_500_000;
const LEAST_WEIGHT = 500;

const weightOf = (key: string): number => Math.max(key.length, LEAST_WEIGHT);

const optionsFor = ({ settings, samples }: Surroundings): AnalysisOptions => ({
  ...settings,
  codeSetsTempo: false,
  sampleInfo: classSampleInfo(samples),
});

/** Analyses the parts of rooms again and again, reading each text only once. */
export class RoomAnalyser {
  private readonly outlines = new Map<string, Outline>();
  private weight = 0;

  constructor(private readonly parser: Parser) {}

  /** A part that is about to start, while `playing` are playing. They are looked at only if it listens to them. */
  part(own: PartSource, playing: PartSource[], surroundings: Surroundings): PartFindings {
    const among = (others: PartSource[]): Analysis => {
      const parts = [
        this.read(own, false, surroundings),
        ...others.map((other) => this.read(other, true, surroundings)),
      ];
      const options = optionsFor(surroundings);
      return checkFixes(this.parser, parts, 0, analyseRoom(parts, options).parts[0]!.analysis, options);
    };
    const alone = among([]);
    const listens = alone.diagnostics.some(({ code }) => code === 'never-cued');
    const others = listens ? playing.filter(({ id }) => id !== own.id) : [];
    return { analysis: others.length > 0 ? among(others) : alone, listens };
  }

  /** Who waits on whom, among parts that are playing. */
  waits(playing: PartSource[], surroundings: Surroundings): Dependency[] {
    return waitsAmong(
      playing.map((part) => this.read(part, true, surroundings)),
      optionsFor(surroundings),
    );
  }

  private read({ id, name, source }: PartSource, playing: boolean, surroundings: Surroundings): RoomPart {
    const key = JSON.stringify([surroundings.settings, surroundings.samples.map((sample) => sample.id), source]);
    const found = this.outlines.get(key) ?? outline(this.parser, source, optionsFor(surroundings));
    if (!this.outlines.delete(key)) this.weight += weightOf(key);
    this.outlines.set(key, found);
    for (const old of this.outlines.keys()) {
      if (this.weight <= OUTLINES_KEPT) break;
      this.outlines.delete(old);
      this.weight -= weightOf(old);
    }
    return { id, name, outline: found, playing };
  }
}
