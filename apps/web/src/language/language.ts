import type { Diagnostic } from '@tutti/protocol';
import { wrap, type Remote } from 'comlink';
import { Store } from '../store.ts';
import type { Catalogue } from './catalogue.ts';
import type { LanguageApi } from './language-worker.ts';

export interface LanguageWorker {
  api: Remote<LanguageApi>;
  stop: () => void;
}

export function startLanguageWorker(): LanguageWorker {
  const worker = new Worker(new URL('./language-worker.ts', import.meta.url));
  return { api: wrap<LanguageApi>(worker), stop: () => worker.terminate() };
}

/** What the editor knows of the language, without making the page wait for it. */
export class Language {
  readonly catalogue = new Store<Catalogue | undefined>(undefined);
  private readonly worker = startLanguageWorker();

  constructor() {
    void this.worker.api.catalogue().then((catalogue) => this.catalogue.set(catalogue));
  }

  check(text: string): Promise<Diagnostic[]> {
    return this.worker.api.check(text);
  }

  close(): void {
    this.worker.stop();
  }
}
