// Marks pupils' tasks by playing them unheard.
import { markTask, type MarkingOrder } from '@tutti/lessons';
import { loadParser } from '../../base/installation/prism.ts';

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const parser = await loadParser();

process.on('message', (order: MarkingOrder) => process.send?.(markTask(parser, order)));
