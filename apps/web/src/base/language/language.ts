import type { TilePicture } from '@tutti/lang';
import type { Marks } from '@tutti/checks';
import type { MarkingOrder } from '@tutti/lessons';
import type { ClassSample, PartSource, RoomSettings } from '@tutti/protocol';
import type { PartFindings } from '@tutti/sessions';
import { wrap, type Remote } from 'comlink';
import { Store } from '../state/store.ts';
import type { Catalogue } from './catalogue.ts';
import type { LanguageApi } from './language-worker.ts';

export interface LanguageWorker {
  api: Remote<LanguageApi>;
  stop: () => void;
}

export function startLanguageWorker(): LanguageWorker {
  const worker = new Worker(new URL('./language-worker.ts', import.meta.url), { type: 'module' });
  return { api: wrap<LanguageApi>(worker), stop: () => worker.terminate() };
}

/** What the editor knows of the language, without making the page wait for it. */
export class Language {
  readonly catalogue = new Store<Catalogue | undefined>(undefined);
  private readonly worker = startLanguageWorker();

  constructor() {
    void this.worker.api.catalogue().then((catalogue) => this.catalogue.set(catalogue));
  }

  /** The catalogue changes once the checker knows them. */
  setSamples(samples: readonly ClassSample[]): void {
    void this.worker.api.setSamples([...samples]);
    void this.worker.api.catalogue().then((catalogue) => this.catalogue.set(catalogue));
  }

  analyse(own: PartSource, playing: PartSource[], settings: RoomSettings): Promise<PartFindings> {
    const { bpm, barLength, tempoLock, syncRule } = settings;
    return this.worker.api.analyse(own, playing, { bpm, barLength, tempoLock, syncRule });
  }

  mark(order: MarkingOrder): Promise<Marks> {
    return this.worker.api.mark(order);
  }

  tilePictures(text: string): Promise<TilePicture[] | undefined> {
    return this.worker.api.tilePictures(text);
  }

  close(): void {
    this.worker.stop();
  }
}
