import { phrase } from '@tutti/words';
import { say } from '../../base/words/translate.ts';

const OWN_SPACE = phrase('My own space');

/** A pupil's own space is stored under its English name. Every other room's name was typed. */
export const shownRoomName = (name: string): string => (name === OWN_SPACE ? say(name) : name);
