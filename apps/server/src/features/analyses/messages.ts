import type { PartSource } from '@tutti/protocol';
import type { Surroundings } from '@tutti/sessions';

/** To the analysis process, which answers each with one message: `PartFindings`, or without `own` the `Dependency` list. */
export interface AnalysisQuestion {
  own?: PartSource;
  playing: PartSource[];
  surroundings: Surroundings;
}
