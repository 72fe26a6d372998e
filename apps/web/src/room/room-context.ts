import { mayEdit, seatHue, type PartView } from '@tutti/protocol';
import { createContext, use, type CSSProperties } from 'react';
import type { PartEditor } from '../editor/part-editor.ts';
import type { Music } from '../music/music.ts';
import type { RoomState } from './room-link.ts';
import type { Visit } from './visit.ts';

/** What every component of the room's screen can draw on. */
export interface RoomScreen extends RoomState {
  visit: Visit;
  /** The room's, or the practice's while there is one. */
  music: Music;
  /** The part in the editor. */
  shown: PartView;
  /** Absent while its text loads. */
  editor: PartEditor | undefined;
}

export const RoomContext = createContext<RoomScreen | undefined>(undefined);

export function useRoom(): RoomScreen & { editable: boolean } {
  const screen = use(RoomContext);
  if (!screen) throw new Error('This component belongs in a room.');
  return { ...screen, editable: mayEdit(screen.you, screen.shown) };
}

/** With the class `coloured`, it gives an element its part's colours. */
export const partColour = ({ seat }: PartView): CSSProperties => ({ '--hue': seatHue(seat) }) as CSSProperties;
