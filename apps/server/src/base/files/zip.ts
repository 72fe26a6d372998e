import { promisify } from 'node:util';
import { crc32, deflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';

const deflate = promisify(deflateRaw);
const [STORED, DEFLATED] = [0, 8];

/** A file's bytes. `{ level: 0 }` beside them leaves them as they are, which suits sound. */
export type ZipFiles = Record<string, Uint8Array | [Uint8Array, { level: 0 }]>;

/** Compresses one file at a time, off the main thread. fflate's own way starts a thread for each large file at once. */
export async function zipOf(files: ZipFiles): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [filename, content] of Object.entries(files)) {
    const isStored = Array.isArray(content);
    const bytes = isStored ? content[0] : content;
    const entry: ZipInputFile = {
      filename,
      size: bytes.length,
      crc: crc32(bytes),
      compression: isStored ? STORED : DEFLATED,
    };
    zip.add(entry);
    entry.ondata?.(null, (isStored ? bytes : await deflate(bytes)) as Uint8Array<ArrayBuffer>, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
