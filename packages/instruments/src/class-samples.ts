// Which of a class's own samples a name, a path or a text means.
import type { ClassSample } from '@tutti/protocol';
import type { SampleInfo } from './samples.ts';

export const SOUND_FILE_ENDINGS = [
  'wav',
  'wave',
  'aif',
  'aiff',
  'aifc',
  'flac',
  'mp3',
  'ogg',
  'oga',
  'opus',
  'm4a',
  'aac',
  'caf',
  'webm',
  'weba',
  'mp4',
  'm4v',
  'mov',
  'mkv',
  '3gp',
];
const ENDING = new RegExp(`\\.(${SOUND_FILE_ENDINGS.join('|')})$`, 'i');

export const isSoundFile = (name: string): boolean => ENDING.test(name);

export const withoutEnding = (name: string): string => name.replace(ENDING, '');

/** What is left of a name when case, accents and punctuation are ignored: "Kick 01" and "kick-01" are `kick_01`. */
export const plainName = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    // C#3 and C3 are different notes.
    .replace(/#/g, 's')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');

export const sampleSecondsOf = ({ frames, rate }: Pick<SampleInfo, 'frames' | 'rate'>): number => frames / rate;

const CUE_PATH = /^\/(midi|osc|cue|set|live_loop)\b/;

/** The ids of the samples that a text may play, by their name, their file or their folder. It is only a hint. */
export function classSamplesIn(text: string, samples: readonly ClassSample[]): string[] {
  if (samples.length === 0) return [];
  const words = `_${plainName(text)}_`;
  const mentions = (name: string): boolean => name !== '' && words.includes(`_${plainName(name)}_`);
  // A folder that the class has not uploaded stands for all the samples that have none. Cues have paths too.
  const folders = new Set(samples.map(({ folder }) => plainName(folder)));
  const namesFolder = (text.match(/(?<=["'])[^"'\n]{1,300}(?=["'])/g) ?? []).some(
    (quoted) =>
      /[/\\]/.test(quoted) &&
      !CUE_PATH.test(quoted) &&
      !isSoundFile(quoted) &&
      !folders.has(plainName(pathEnd(quoted)[0])),
  );
  return samples
    .filter(({ name, file, folder }) => mentions(name) || mentions(file) || (folder ? mentions(folder) : namesFolder))
    .map(({ id }) => id);
}

/** The sample that a file's name means. Of several, one from the same folder comes first, then one from none. */
export function sampleInFile(samples: readonly ClassSample[], file: string, folder = ''): ClassSample | undefined {
  const [stem, place] = [plainName(withoutEnding(file)), plainName(folder)];
  const named = samples.filter((sample) => plainName(withoutEnding(sample.file)) === stem);
  return (
    named.find((sample) => plainName(sample.folder) === place) ?? named.find((sample) => !sample.folder) ?? named[0]
  );
}

/** The last two steps of a path from any system, the last first. */
export function pathEnd(path: string): [last: string, before: string] {
  const steps = path.split(/[/\\]/).filter((step) => !/^\**$/.test(step));
  return [steps.at(-1) ?? '', steps.at(-2) ?? ''];
}

/** Describes a class's samples to the analyser, by name or by path. */
export const classSampleInfo =
  (samples: readonly ClassSample[]) =>
  (name: string): { seconds: number } | undefined => {
    const found = isSoundFile(name)
      ? sampleInFile(samples, ...pathEnd(name))
      : samples.find((own) => own.name === name);
    return found && { seconds: sampleSecondsOf(found) };
  };
