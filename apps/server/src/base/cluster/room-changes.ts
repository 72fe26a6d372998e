import type { Message } from '@tutti/words';

/** A change that is stored already, and that the awake rooms of every server must follow. */
export type RoomChange =
  | { type: 'samplesChanged'; classId: string }
  | { type: 'renamed'; personId: string; name: string }
  | { type: 'dismiss'; personId: string; reason: Message; classId?: string }
  /** The names or rules of its rooms may have changed, or their parts' authors, or they may be in the bin. */
  | { type: 'classChanged'; classId: string }
  | { type: 'tell'; classId: string; pupilId?: string; words: Message }
  | { type: 'textsWanted'; classId: string }
  | { type: 'textChanged'; partId: string }
  | { type: 'pupilErased'; pupilId: string }
  | { type: 'classErased'; classId: string }
  | { type: 'jamsWanted'; roomId: string }
  | { type: 'jamUnwanted'; roomId: string; jamId: string };

/** Has the rooms of every server follow a change. It never fails, since the change is stored already. */
export type Announce = (change: RoomChange) => Promise<void>;
