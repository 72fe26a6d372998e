// Who may do what in a room. The server enforces these; the page only reflects them.
import type { PartId } from './events.ts';
import type { PartView, Person, Welcome } from './rooms.ts';

/** A room as one of its members finds it. */
export type Standing = Pick<Welcome, 'you' | 'room' | 'parts'>;

export const isAuthor = (person: Person, part: Pick<PartView, 'author'>): boolean => part.author.id === person.id;

export const ownPart = ({ you, parts }: Standing): PartView | undefined => parts.find((part) => isAuthor(you, part));

/** One's own part, and those of one's band. */
export function bandParts(standing: Standing): PartId[] {
  const own = ownPart(standing);
  return standing.parts
    .filter((part) => part === own || (part.band !== null && part.band === own?.band))
    .map(({ id }) => id);
}

export const isLocked = ({
  you,
  room,
  parts,
}: Omit<Standing, 'parts'> & { parts: Pick<PartView, 'author' | 'locked'>[] }): boolean =>
  you.role === 'pupil' && (room.rules.locked || parts.find((part) => isAuthor(you, part))?.locked !== false);

/** Whether a member may write, run and stop a part. */
export function mayEdit(standing: Standing, part: PartView): boolean {
  if (standing.you.role === 'teacher') return true;
  return !isLocked(standing) && !part.locked && !part.removed && (part.shared || bandParts(standing).includes(part.id));
}

/** The parts whose sound a member's browser is sent. */
export function mayHear(standing: Standing): PartId[] | 'all' {
  const limit = standing.you.role === 'teacher' ? 'room' : standing.room.rules.pupilSpeaker;
  return limit === 'room' ? 'all' : limit === 'own' ? bandParts(standing) : [];
}

/** The level at which a part is heard, after mutes and solos. */
export function heardLevel(part: PartView, parts: readonly PartView[]): number {
  const leftOut = !part.solo && parts.some(({ solo, removed }) => solo && !removed);
  return part.muted || leftOut ? 0 : part.level;
}
