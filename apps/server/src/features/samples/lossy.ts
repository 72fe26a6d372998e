import { BadSoundFile, hasCutPage, VORBIS_SPEAKERS, withoutTags, type Block } from '@tutti/sound-files';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { MPEGDecoder } from 'mpg123-decoder';
import { OggOpusDecoder } from 'ogg-opus-decoder';

type Decoded = Block & { errors?: unknown[] };

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Decoded | Promise<Decoded>;
  free(): void;
}

export const LOSSY_DECODERS: Partial<Record<string, new () => Decoder>> = {
  MP3: MPEGDecoder,
  'Ogg Vorbis': OggVorbisDecoder,
  'Ogg Opus': OggOpusDecoder,
};

/** A file is fed in small pieces, so that one which would unpack to gigabytes is stopped early. */
const PIECE_BYTES = 4096;
/** The MP3 decoder gives up after about a thousand bytes that are no sound. */
const MP3_ZEROS_KEPT = 900;

/** An APE tag, which may hold a picture, can follow an MP3 as padding can. */
function withoutEnd(bytes: Uint8Array): Uint8Array {
  const tag = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf('APETAGEX');
  return bytes.subarray(0, tag > 0 ? tag : bytes.findLastIndex((byte) => byte !== 0) + MP3_ZEROS_KEPT);
}

function checked({ channelData, sampleRate, errors = [] }: Decoded): Block {
  if (errors.length > 0) throw new BadSoundFile('damaged');
  return { channelData, sampleRate, speakers: VORBIS_SPEAKERS[channelData.length] };
}

export async function* lossyBlocks(file: Uint8Array, decoder: Decoder): AsyncGenerator<Block> {
  const bytes = decoder instanceof MPEGDecoder ? withoutEnd(withoutTags(file)) : withoutTags(file);
  await decoder.ready;
  if (hasCutPage(bytes)) throw new BadSoundFile('cut');
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    yield checked(await decoder.decode(bytes.subarray(at, at + PIECE_BYTES)));
  if (decoder.flush) yield checked(await decoder.flush());
  decoder.free();
}
