// The language in a worker: one instance checks what is typed, and another plays private practice.
import prismUrl from '@ruby/prism/src/prism.wasm?url';
import {
  checkProgram,
  chordNames,
  createParser,
  EngineHost,
  FUNCTIONS,
  scaleNames,
  synthNames,
  warmUp,
  type Parser,
} from '@tutti/lang';
import {
  roomTime,
  type Diagnostic,
  type FromWorker,
  type OpenRoom,
  type RoomTime,
  type ToWorker,
} from '@tutti/protocol';
import { expose } from 'comlink';
import type { Catalogue } from './catalogue.ts';

let loading: Promise<Parser> | undefined;
let warm = false;
let practice: EngineHost<number> | undefined;

function loadParser(): Promise<Parser> {
  loading ??= WebAssembly.compileStreaming(fetch(prismUrl)).then(createParser);
  // A download that failed is tried again next time.
  loading.catch(() => (loading = undefined));
  return loading;
}

const now = (): RoomTime => roomTime(performance.now() / 1000);

const api = {
  now,

  catalogue: (): Catalogue => ({ functions: FUNCTIONS, synths: synthNames, scales: scaleNames, chords: chordNames }),

  check: async (text: string): Promise<Diagnostic[]> => checkProgram(await loadParser(), text).diagnostics,

  async openPractice(room: OpenRoom, send: (message: FromWorker) => void): Promise<void> {
    const parser = await loadParser();
    if (!warm) warmUp(parser);
    warm = true;
    practice = new EngineHost<number>(room, { parser, now, timers: self, send });
  },

  async closePractice(): Promise<void> {
    // It waits its turn behind an opening that is waiting for the parser.
    await loadParser();
    practice?.close();
    practice = undefined;
  },

  practise: (message: Exclude<ToWorker, OpenRoom>): void => practice?.handle(message),
};

export type LanguageApi = typeof api;

expose(api);
void loadParser().catch(() => undefined);
