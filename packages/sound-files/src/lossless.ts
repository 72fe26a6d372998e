/* eslint-disable lingui/no-unlocalized-strings -- reasons are codes, which the server words */
import { BadSoundFile } from './bad-file.ts';
import { joined, textAt } from './bytes.ts';
import { readAiff, readWav } from './chunks.ts';
import { flacBlocks } from './flac.ts';
import { hasCutPage, oggPages, recognise, withoutTags } from './formats.ts';
import type { Block } from './stereo-mix.ts';

/** In an Ogg, nine bytes of its own come before "fLaC". */
function flacInOgg(bytes: Uint8Array): Uint8Array {
  if (hasCutPage(bytes)) throw new BadSoundFile('cut');
  return joined([...oggPages(bytes)].map(({ from, to }) => bytes.subarray(from, to))).subarray(9);
}

/** The sound of a WAV, AIFF or FLAC file. */
export function losslessBlocks(file: Uint8Array): Iterable<Block> {
  const bytes = withoutTags(file);
  switch (recognise(file)) {
    case 'WAV':
      return [readWav(bytes)];
    case 'AIFF':
      return [readAiff(bytes)];
    case 'FLAC':
      return flacBlocks(textAt(bytes, 0, 4) === 'OggS' ? flacInOgg(bytes) : bytes);
    default:
      throw new BadSoundFile('another kind');
  }
}
