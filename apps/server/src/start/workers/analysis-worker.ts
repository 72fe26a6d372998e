// Analyses runs for the whole server, apart from the rooms' workers so that it can make none of them late.
import { RoomAnalyser } from '@tutti/sessions';
import type { AnalysisQuestion } from '../../features/analyses/messages.ts';
import { loadParser } from '../../base/installation/prism.ts';

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const analyser = new RoomAnalyser(await loadParser());

process.on('message', ({ own, playing, surroundings }: AnalysisQuestion) => {
  process.send?.(own ? analyser.part(own, playing, surroundings) : analyser.waits(playing, surroundings));
});
