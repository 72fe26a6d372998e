import { mayEdit, seatHue } from '@tutti/classroom';
import { TextClose, type PartId, type Person } from '@tutti/protocol';
import type { TextConnection, TextPeer } from '../../text/index.ts';
import type { Connection } from '../room/audience.ts';
import type { LiveRoom } from '../room/live-room.ts';

/** Connects a member of a room to one of its parts, over a WebSocket or through the room's own socket. */
export function connectToPart(
  room: LiveRoom,
  person: Person,
  partId: PartId,
  line: Pick<TextPeer, 'send' | 'close'>,
): TextConnection {
  const quota = room.audience.quotaOf(person);
  let dismissed = false;
  const connection: Connection = {
    person,
    dismiss(reason) {
      dismissed = true;
      line.close(TextClose.dismissed, reason.message);
    },
    drop: () => line.close(TextClose.moved, ''),
  };
  const peer: TextPeer = {
    ...line,
    get person() {
      return room.viewOf(person).you;
    },
    hue: seatHue(room.parts.partOf(person.id)?.seat ?? 0),
    took: (ms) => quota.took(ms),
    mayWrite() {
      const part = room.parts.find(partId);
      return !dismissed && part !== undefined && mayEdit(room.viewOf(person), part);
    },
  };
  const text = room.services.documents.connect(partId, peer, (stored) => room.noteText(partId, stored));
  room.audience.connections.add(connection);
  return {
    receive: (message) => text.receive(message),
    end() {
      room.audience.connections.delete(connection);
      text.end();
    },
  };
}
