// Parses the pieces that are entered in competitions, so that no pupil's text is parsed in the server's own process.
import { createReader } from '@tutti/competition';
import { loadParser } from '../../base/installation/prism.ts';

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const read = createReader(await loadParser());

process.on('message', (sources: string[]) => process.send?.(read(sources)));
