// Decodes uploaded files, one at a time. The server ends it when it is idle or takes too long.
import { decodeSample } from '../../features/samples/decode.ts';

process.on('disconnect', () => process.exit());
process.on('message', (file: Uint8Array) => void decodeSample(file).then((result) => process.send?.(result)));
