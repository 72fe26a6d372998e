import { mayEdit, seatHue, type MemberView } from '@tutti/classroom';
import type { PartView } from '@tutti/protocol';
import { createContext, use, type CSSProperties } from 'react';
import type { Music } from '../../base/music/music.ts';
import type { PartText } from '../../base/text/part-text.ts';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import type { Visit } from './visit.ts';

/** What every component of the room's screen can draw on. */
export interface RoomContextValue extends MemberView {
  visit: Visit;
  /** The room's, or the practice's while there is one. */
  music: Music;
  /** The part in the editor. */
  shown: PartView;
  text: PartText;
  /** Absent while its text loads. */
  editor: PartEditor | undefined;
}

export const RoomContext = createContext<RoomContextValue | undefined>(undefined);

export function useRoom(): RoomContextValue & { editable: boolean } {
  const screen = use(RoomContext);
  if (!screen) throw new Error('This component belongs in a room.');
  return { ...screen, editable: mayEdit(screen, screen.shown) };
}

/** With the class `coloured`, it gives an element its part's colours. */
export const partColour = ({ seat }: PartView): CSSProperties => ({ '--hue': seatHue(seat) }) as CSSProperties;

/** The pupils who belong in the room, whether or not they are in it just now. */
export const pupilsOf = (parts: PartView[]): PartView[] =>
  parts.filter(({ author, removed }) => author.role === 'pupil' && !removed);

export function whoIsHere(parts: PartView[]): string {
  const here = pupilsOf(parts).filter(({ present }) => present).length;
  return here === 0
    ? t('Nobody is here yet.')
    : t('{count, plural, one {# pupil in the room.} other {# pupils in the room.}}', { count: here });
}
