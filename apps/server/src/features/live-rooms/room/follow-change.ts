import { msg, type Message } from '@tutti/words';
import type { RoomChange } from '../../../base/cluster/room-changes.ts';
import type { LiveRoom } from './live-room.ts';

function rename(room: LiveRoom, personId: string, name: string): void {
  const part = room.parts.partOf(personId);
  if (!part) return;
  room.parts.update(part.id, { author: { ...part.author, name } });
  room.enforce();
}

function dismiss({ audience }: LiveRoom, personId: string, reason: Message): void {
  for (const connection of audience.connectionsOf(personId)) connection.dismiss(reason);
}

/** Their part stops, and goes from every screen. */
async function forgetPupil(room: LiveRoom, pupilId: string): Promise<void> {
  dismiss(room, pupilId, msg('This room is no longer open to you.'));
  const part = room.parts.partOf(pupilId)?.id;
  if (part) {
    room.approvals.withdraw(part);
    room.music.tell({ type: 'stop', part });
    room.parts.delete(part);
    room.audience.tell('partGone', part);
    room.enforce();
  }
  if (room.samples.some((sample) => sample.pupilId === pupilId)) await room.reloadSamples();
}

function closeForGood(room: LiveRoom): void {
  room.audience.dismissAll(msg('This room is gone.'));
  void room.close();
}

export async function follow(room: LiveRoom, change: RoomChange): Promise<void> {
  if ('classId' in change && change.classId !== room.view.classId) return;
  if ('roomId' in change && change.roomId !== room.view.id) return;
  switch (change.type) {
    case 'samplesChanged':
      return room.reloadSamples();
    case 'renamed':
      return rename(room, change.personId, change.name);
    case 'dismiss':
      return dismiss(room, change.personId, change.reason);
    case 'pupilErased':
      return forgetPupil(room, change.pupilId);
    case 'classErased':
      return closeForGood(room);
    case 'classChanged':
      return room.reload();
    case 'tell':
      return room.audience.notify(({ role, id }) => role === 'pupil' && id === (change.pupilId ?? id), change.words);
    case 'textsWanted':
      return room.services.documents.flushed();
    case 'textChanged':
      return room.parts.find(change.partId) && room.services.documents.reload(change.partId);
    case 'jamsWanted':
      return room.jams.flush();
    case 'jamUnwanted':
      return room.jams.discard(change.jamId);
  }
}
