import type { MemberView } from '@tutti/classroom';
import type { Answer, ClassSample, PartId, RequestBody, RequestName, SoundNeeds } from '@tutti/protocol';
import type { Music } from '../music/music.ts';
import type { Signal, Store } from '../state/store.ts';
import type { PartText } from '../text/part-text.ts';

export type ConnectionStatus = { state: 'connecting' | 'online' | 'offline' } | { state: 'refused'; message: string };

/** The screen's way to a room: a real one on the server, or the pretend one of somebody trying Tutti alone. */
export interface RoomConnection {
  readonly alone: boolean;
  readonly status: Store<ConnectionStatus>;
  readonly state: Store<MemberView | undefined>;
  readonly music: Music;
  readonly needed: Signal<[SoundNeeds]>;
  readonly samples: Store<readonly ClassSample[]>;
  readonly noticed: Signal<[string]>;
  /** The start of each part's text. Only the teacher is sent them. */
  readonly glances: Store<ReadonlyMap<PartId, string>>;
  /** Names the room's present waking. Run numbers mean something only within one. */
  readonly epoch: string | undefined;
  /** How long before it is heard this browser needs an event; undefined while it plays nothing. */
  playbackLead: () => number | undefined;
  /** How many notes this browser's player has had too late to play. */
  droppedNotes?: () => number;
  /** Rejects with words for a pupil. Nothing is kept to be sent later: a Run must not go off a minute late. */
  request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<Answer<Name>>;
  openText(part: PartId): PartText;
  close(): void;
}
