import type { LiveRoom } from './live-room.ts';

/** A change that is stored already, and that the awake rooms of every server must follow. */
export type Notice =
  | { type: 'samplesChanged'; classId: string }
  | { type: 'renamed'; personId: string; name: string }
  | { type: 'dismiss'; personId: string; reason: string }
  | { type: 'pupilErased'; pupilId: string }
  | { type: 'classErased'; classId: string }
  | { type: 'jamsWanted'; roomId: string }
  | { type: 'jamUnwanted'; roomId: string; jamId: string };

function rename(room: LiveRoom, personId: string, name: string): void {
  const part = room.roster.partOf(personId);
  if (!part) return;
  room.roster.update(part.id, { author: { ...part.author, name } });
  room.enforce();
}

function dismiss({ audience }: LiveRoom, personId: string, reason: string): void {
  for (const connection of audience.connectionsOf(personId)) connection.dismiss(reason);
}

/** Their part stops, and goes from every screen. */
async function forgetPupil(room: LiveRoom, pupilId: string): Promise<void> {
  dismiss(room, pupilId, 'This room is no longer open to you.');
  const part = room.roster.partOf(pupilId)?.id;
  if (part) {
    room.approvals.withdraw(part);
    room.performance.tell({ type: 'stop', part });
    room.roster.delete(part);
    room.audience.tell('partGone', part);
    room.enforce();
  }
  if (room.samples.some((sample) => sample.pupilId === pupilId)) await room.reloadSamples();
}

function closeForGood(room: LiveRoom): void {
  for (const connection of [...room.audience.connections]) connection.dismiss('This room is gone.');
  void room.close();
}

export async function follow(room: LiveRoom, notice: Notice): Promise<void> {
  if ('classId' in notice && notice.classId !== room.view.classId) return;
  if ('roomId' in notice && notice.roomId !== room.view.id) return;
  switch (notice.type) {
    case 'samplesChanged':
      return room.reloadSamples();
    case 'renamed':
      return rename(room, notice.personId, notice.name);
    case 'dismiss':
      return dismiss(room, notice.personId, notice.reason);
    case 'pupilErased':
      return forgetPupil(room, notice.pupilId);
    case 'classErased':
      return closeForGood(room);
    case 'jamsWanted':
      return room.jams.flush();
    case 'jamUnwanted':
      return room.jams.discard(notice.jamId);
  }
}
