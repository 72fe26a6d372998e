// The language in a worker: one instance checks what is typed, and another plays private practice.
import {
  chordNames,
  EngineHost,
  FUNCTIONS,
  scaleNames,
  synthNames,
  TILE_EXAMPLES,
  tilePictures,
  warmUp,
  type Parser,
  type TilePicture,
} from '@tutti/lang';
import type { Marks } from '@tutti/checks';
import { markTask, type MarkingOrder } from '@tutti/lessons';
import type { ClassSample, FromWorker, OpenRoom, PartSource, ToWorker } from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import { RoomAnalyser, type PartFindings, type Surroundings } from '@tutti/sessions';
import { expose } from 'comlink';
import { downloadParser } from './download-parser.ts';
import type { Catalogue } from './catalogue.ts';

let loading: Promise<Parser> | undefined;
let analyser: RoomAnalyser | undefined;
let warm = false;
let samples: ClassSample[] = [];
let practice: EngineHost<number> | undefined;

function loadParser(): Promise<Parser> {
  loading ??= downloadParser();
  // A download that failed is tried again next time.
  loading.catch(() => (loading = undefined));
  return loading;
}

const now = (): RoomTime => roomTime(performance.now() / 1000);

const sampleNames = (): string[] => samples.map(({ name }) => name);

const api = {
  now,

  catalogue: (): Catalogue => ({
    functions: FUNCTIONS,
    examples: TILE_EXAMPLES,
    synths: synthNames,
    scales: scaleNames,
    chords: chordNames,
    classSamples: sampleNames(),
  }),

  setSamples(classSamples: ClassSample[]): void {
    samples = classSamples;
    practice?.handle({ type: 'samples', samples });
  },

  async analyse(own: PartSource, playing: PartSource[], settings: Surroundings['settings']): Promise<PartFindings> {
    analyser ??= new RoomAnalyser(await loadParser());
    return analyser.part(own, playing, { settings, samples });
  },

  mark: async (order: MarkingOrder): Promise<Marks> => markTask(await loadParser(), { ...order, samples }),

  tilePictures: async (text: string): Promise<TilePicture[] | undefined> =>
    tilePictures(await loadParser(), text, samples),

  async openPractice(room: OpenRoom, send: (message: FromWorker) => void): Promise<void> {
    const parser = await loadParser();
    if (!warm) warmUp(parser);
    warm = true;
    practice = new EngineHost<number>(room, { parser, now, timers: self, send });
    practice.handle({ type: 'samples', samples });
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
