// Who may do what in a room. The server enforces these; the page only reflects them.
import type { PartId, PartView, Person, Welcome } from '@tutti/protocol';

/** A room as one of its members finds it. */
export type MemberView = Pick<Welcome, 'you' | 'room' | 'parts'>;

export const isAuthor = (person: Person, part: Pick<PartView, 'author'>): boolean => part.author.id === person.id;

export const ownPart = ({ you, parts }: MemberView): PartView | undefined => parts.find((part) => isAuthor(you, part));

/** One's own part, and those of one's band. */
export function bandParts(view: MemberView): PartId[] {
  const own = ownPart(view);
  return view.parts
    .filter((part) => part === own || (part.band !== null && part.band === own?.band))
    .map(({ id }) => id);
}

export const isLocked = ({
  you,
  room,
  parts,
}: Omit<MemberView, 'parts'> & { parts: Pick<PartView, 'author' | 'locked'>[] }): boolean =>
  you.role === 'pupil' && (room.rules.locked || parts.find((part) => isAuthor(you, part))?.locked !== false);

/** Whether a member may write, run and stop a part. */
export function mayEdit(view: MemberView, part: PartView): boolean {
  if (view.you.role === 'teacher') return true;
  return !isLocked(view) && !part.locked && !part.removed && (part.shared || bandParts(view).includes(part.id));
}

/** The parts whose sound a member's browser is sent. */
export function mayHear(view: MemberView): PartId[] | 'all' {
  const limit = view.you.role === 'teacher' ? 'room' : view.room.rules.pupilSpeaker;
  if (limit === 'room') return 'all';
  return limit === 'own' ? bandParts(view) : [];
}

/** The level at which a part is heard, after mutes and solos. */
export function heardLevel(part: PartView, parts: readonly PartView[]): number {
  const leftOut = !part.solo && parts.some(({ solo, removed }) => solo && !removed);
  return part.muted || leftOut ? 0 : part.level;
}
