import type { MemberView } from '@tutti/classroom';
import type {
  Answer,
  ClassSample,
  DeviceTroubles,
  PartId,
  RequestBody,
  RequestName,
  SoundNeeds,
} from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import type { Worded } from '@tutti/words';
import type { Music } from '../music/music.ts';
import type { Signal, Store } from '../state/store.ts';
import type { PartText } from '../text/part-text.ts';

export type ConnectionStatus = { state: 'connecting' | 'online' | 'offline' } | { state: 'refused'; words: Worded };

/** How this browser's player stands. */
export interface ListenerState extends Pick<RequestBody<'ping'>, 'lead' | 'loaded' | 'trouble'> {
  /** The room time up to which its sound has been made. Absent while it plays nothing of the room. */
  renderedUntil?: RoomTime;
  /** How many notes it has had too late to play. */
  dropped: number;
}

/** The screen's way to a room: a real one on the server, or the pretend one of somebody trying Tutti alone. */
export interface RoomConnection {
  readonly alone: boolean;
  readonly status: Store<ConnectionStatus>;
  readonly state: Store<MemberView | undefined>;
  readonly music: Music;
  /** Sounds to load, and the number by which the room knows them. */
  readonly needed: Signal<[SoundNeeds, hint: number]>;
  readonly samples: Store<readonly ClassSample[]>;
  readonly noticed: Signal<[Worded]>;
  /** The start of each part's text. Only the teacher is sent them. */
  readonly glances: Store<ReadonlyMap<PartId, string>>;
  /** The devices that are not playing with the room. Only the teacher is sent them. */
  readonly troubles: Store<DeviceTroubles>;
  /** Names the room's present waking. Run numbers mean something only within one. */
  readonly epoch: string | undefined;
  /** Set by whoever plays the room. */
  listener?: () => ListenerState;
  /** Tells the room how the listener stands, without waiting for the next ping. */
  report(): void;
  /** Rejects with words for a pupil. Nothing is kept to be sent later: a Run must not go off a minute late. */
  request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<Answer<Name>>;
  openText(part: PartId): PartText;
  close(): void;
}
