// What a path on somebody's own disk means in a room: the class's samples that came from such a file or folder.
import { isSoundFile, pathEnd, plainName, sampleInFile } from '@tutti/instruments';
import type { ClassSample } from '@tutti/protocol';

export const isPath = (text: string): boolean => /[/\\]|^~/.test(text) || isSoundFile(text);

export const pathOfOwn = ({ folder, file }: ClassSample): string => `~/${folder && `${folder}/`}${file}`;

/** A folder that the class has not uploaded stands for the samples that were uploaded one by one. */
export function samplesAt(path: string, samples: readonly ClassSample[]): ClassSample[] {
  const [last, before] = pathEnd(path);
  const file = sampleInFile(samples, last, before);
  if (isSoundFile(last)) return file ? [file] : [];
  const place = plainName(last);
  const inFolder = samples.filter(({ folder }) => folder !== '' && plainName(folder) === place);
  if (inFolder.length > 0) return inFolder;
  if (path.endsWith('**')) return [...samples];
  return file && !/[/\\]$/.test(path) ? [file] : samples.filter(({ folder }) => folder === '');
}
