import type { PartSource } from '@tutti/protocol';
import type { Dependency, PartFindings, Surroundings } from '@tutti/sessions';
import { ConfinedHelper } from '../../base/processes/confined-helper.ts';
import type { AnalysisQuestion } from './messages.ts';

/** The server's end of the process that analyses runs. */
export class AnalysisProcess {
  private readonly helper = new ConfinedHelper<AnalysisQuestion, unknown>('analysis-worker', {
    limitMs: 60_000,
    idleMs: 300_000,
    queue: 500,
  });

  part(own: PartSource, playing: PartSource[], surroundings: Surroundings): Promise<PartFindings> {
    return this.helper.ask({ own, playing, surroundings }) as Promise<PartFindings>;
  }

  waits(playing: PartSource[], surroundings: Surroundings): Promise<Dependency[]> {
    return this.helper.ask({ playing, surroundings }) as Promise<Dependency[]>;
  }

  close(): void {
    this.helper.close();
  }
}
