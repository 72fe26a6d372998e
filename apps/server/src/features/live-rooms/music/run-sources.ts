import type { PartId, RunSource } from '@tutti/protocol';

/** A live loop plays out its pass on an older run's code, so the latest alone is not enough. */
const RUNS_KEPT = 4;

/** The texts of each part's latest runs. Browsers compare them with today's text to place marks. */
export class RunSources {
  private readonly byPart = new Map<PartId, { run: number; source: RunSource }[]>();

  add(part: PartId, run: number, source: RunSource): void {
    this.byPart.set(part, [...(this.byPart.get(part) ?? []), { run, source }].slice(-RUNS_KEPT));
  }

  get(run: number): RunSource | undefined {
    return [...this.byPart.values()].flat().find((kept) => kept.run === run)?.source;
  }
}
