import { mayEdit } from '@tutti/classroom';
import type { RequestBody } from '@tutti/protocol';
import type { RoomConnection } from '../../base/connection/room-connection.ts';
import { Keyboard, type Instrument } from '../../base/keyboard/keyboard.ts';
import { Midi } from '../../base/keyboard/midi.ts';
import type { Music } from '../../base/music/music.ts';
import type { Signal } from '../../base/state/store.ts';
import type { OpenTexts } from '../../base/text/open-texts.ts';
import type { Practice } from './practice.ts';

/** What the keys need of a visit. */
interface KeysHost {
  readonly isSolo: boolean;
  readonly connection: RoomConnection;
  readonly music: Music;
  readonly practice: Practice;
  readonly texts: OpenTexts;
  readonly state: Signal & { get(): { practising: boolean } };
  send(name: 'keys', body: RequestBody<'keys'>): void;
}

function instrumentOf(visit: KeysHost): Instrument | undefined {
  const { connection, practice, music } = visit;
  const view = connection.state.get();
  const part = view?.parts.find(({ id }) => id === visit.texts.shown.get()?.part);
  if (!view || !part) return undefined;
  const now = (): number => music.now();
  if (visit.state.get().practising)
    return { id: `practice ${part.id}`, now, play: (press) => practice.press(part.id, press) };
  if (connection.status.get().state !== 'online' || !mayEdit(view, part)) return undefined;
  return {
    id: `room ${part.id}`,
    now,
    play(press) {
      // The room lets go by itself for a browser that has lost it.
      if (!visit.isSolo && connection.status.get().state === 'online')
        visit.send('keys', { part: part.id, presses: [press] });
    },
  };
}

/** Keeps a visit's keys on the part that it shows, and lets go of them whenever the page could miss their release. */
export class VisitKeys {
  readonly keyboard = new Keyboard(() => performance.now());
  readonly midi = new Midi(this.keyboard);
  private readonly closing = new AbortController();

  constructor(visit: KeysHost) {
    const { keyboard, closing } = this;
    for (const store of [visit.state, visit.connection.state, visit.connection.status, visit.texts.shown])
      store.subscribe(() => keyboard.connect(instrumentOf(visit)));
    keyboard.connect(instrumentOf(visit));
    for (const type of ['blur', 'pagehide']) window.addEventListener(type, () => keyboard.releaseAll(), closing);
    document.addEventListener('visibilitychange', () => keyboard.releaseAll(), closing);
  }

  close(): void {
    this.closing.abort();
    this.midi.close();
  }
}
