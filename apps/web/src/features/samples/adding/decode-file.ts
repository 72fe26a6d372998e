import type { Recording } from '@tutti/audio';
import { losslessBlocks, StereoMix } from '@tutti/sound-files';
import { SAMPLE_RATE } from '@tutti/time';
import { t } from '../../../base/words/translate.ts';

/** A browser decodes a whole file at once, and a tablet has no memory for more. */
const LIMITS = { bytes: 500_000_000, minutes: 15 };
/** A smaller file is not worth asking about. */
const SURELY_SHORT_BYTES = 500_000;
const PATIENCE_MS = 3000;

const TOO_LONG = t(
  'Tutti can open a sound or a video of up to {minutes, plural, one {# minute} other {# minutes}} and {megabytes, number} MB. Shorten it on your device first.',
  { minutes: LIMITS.minutes, megabytes: LIMITS.bytes / 1e6 },
);
const NOT_SOUND = t(
  'This is not a sound file that Tutti can read. Use M4A, MP3, WAV, AIFF, FLAC, Ogg, WebM or a video.',
);
const NOT_HERE = t(
  'This browser finds no sound that it can read in this file. Try another browser, or save it as MP3 or WAV.',
);

/** Zero where the browser does not know. */
async function secondsOf(file: Blob): Promise<number> {
  const element = Object.assign(new Audio(), { preload: 'metadata', src: URL.createObjectURL(file) });
  await new Promise((resolve) => {
    element.onloadedmetadata = element.onerror = resolve;
    setTimeout(resolve, PATIENCE_MS);
  });
  URL.revokeObjectURL(element.src);
  return Number.isFinite(element.duration) ? element.duration : 0;
}

async function byBrowser(file: Blob, mix: StereoMix): Promise<void> {
  const buffer = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(await file.arrayBuffer());
  const channelData = Array.from({ length: buffer.numberOfChannels }, (_, channel) => buffer.getChannelData(channel));
  mix.add({ channelData, sampleRate: buffer.sampleRate });
}

/** Most browsers do not read AIFF. */
async function byTutti(file: Blob, mix: StereoMix): Promise<void> {
  for (const block of losslessBlocks(new Uint8Array(await file.arrayBuffer()))) mix.add(block);
}

/** The sound in any file that this browser can play. Throws words for a pupil. */
export async function decodeFile(file: Blob): Promise<Recording> {
  if (file.size === 0) throw new Error(t('This file is empty.'));
  if (file.size > LIMITS.bytes || (file.size > SURELY_SHORT_BYTES && (await secondsOf(file)) > 60 * LIMITS.minutes))
    throw new Error(TOO_LONG);
  for (const decode of [byBrowser, byTutti]) {
    const mix = new StereoMix(Infinity);
    const sound = await decode(file, mix)
      .then(() => mix.finish())
      .catch(() => undefined);
    if (sound) return sound;
  }
  const head = String.fromCharCode(...new Uint8Array(await file.slice(0, 8).arrayBuffer()));
  const isMp4OrWebm = head.endsWith('ftyp') || head.startsWith('\x1aE\xdf\xa3');
  throw new Error(isMp4OrWebm ? NOT_HERE : NOT_SOUND);
}
