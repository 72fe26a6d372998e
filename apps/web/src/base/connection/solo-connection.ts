import type { MemberView } from '@tutti/classroom';
import {
  DEFAULT_SETTINGS,
  type ClassSample,
  type DeviceTroubles,
  type PartId,
  type Person,
  type SoundNeeds,
} from '@tutti/protocol';
import type { Worded } from '@tutti/words';
import { Music } from '../music/music.ts';
import { Signal, Store } from '../state/store.ts';
import { LocalText } from '../text/local-text.ts';
import { t } from '../words/translate.ts';
import type { ConnectionStatus, RoomConnection } from './room-connection.ts';

const you: Person = { role: 'pupil', id: 'me', name: t('My music') };
const controls = { level: 1, muted: false, solo: false, locked: false, band: null, removed: false };

const ALONE: MemberView = {
  you,
  room: {
    id: '',
    name: t('On your own'),
    classId: '',
    className: '',
    joinCode: '',
    settings: DEFAULT_SETTINGS,
    rules: { pupilSpeaker: 'room', locked: false, approval: false, closed: false, spotlight: null },
  },
  parts: [
    {
      id: 'mine',
      author: you,
      seat: 0,
      shared: false,
      present: true,
      handUp: false,
      awaiting: null,
      errors: [],
      followers: [],
      ...controls,
    },
  ],
};

/** A room of one, with no account and no server. All that it plays is practice. */
export class SoloConnection implements RoomConnection {
  readonly alone = true;
  readonly status = new Store<ConnectionStatus>({ state: 'online' });
  readonly state = new Store<MemberView | undefined>(ALONE);
  readonly music = Music.silence();
  readonly needed = new Signal<[SoundNeeds, number]>();
  readonly samples = new Store<readonly ClassSample[]>([]);
  readonly noticed = new Signal<[Worded]>();
  readonly glances = new Store<ReadonlyMap<PartId, string>>(new Map());
  readonly epoch = undefined;
  readonly troubles = new Store<DeviceTroubles>({});

  report(): void {}

  request(): Promise<never> {
    return Promise.reject(new Error(t('That works only in a room with your class.')));
  }

  openText(part: PartId): LocalText {
    return new LocalText(part);
  }

  close(): void {}
}
