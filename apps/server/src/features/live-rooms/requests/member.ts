import { bandParts, isAuthor } from '@tutti/classroom';
import { STUCK_SECONDS, type PartId } from '@tutti/protocol';
import type { MEMBER_REQUESTS } from '@tutti/protocol/schemas';
import { roomTime } from '@tutti/time';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import { updatePart } from '../../rooms/index.ts';
import { listTextVersions, readTextVersion } from '../../text/index.ts';
import type { Asker, Handlers } from './handlers.ts';

function requireAuthor({ person, room }: Asker, part: PartId): void {
  if (!isAuthor(person, room.parts.get(part)) && person.role !== 'teacher') {
    throw new Refusal(403, 'teacher-only', msg("Only the teacher can do that for someone else's part."));
  }
}

/** What a pupil has deleted is not for the whole class to read. */
function requireHistory(asker: Asker, part: PartId): void {
  if (!bandParts(asker.room.viewOf(asker.person)).includes(part)) requireAuthor(asker, part);
}

export const memberHandlers: Handlers<keyof typeof MEMBER_REQUESTS> = {
  enter: ({ id, person, room }, body) => room.welcome(id, person, body),

  ping({ id, room }, report) {
    room.services.metrics.reported(report);
    room.devices.report(id, report);
    room.keys.heardFrom(id);
    return room.now();
  },

  prepare({ person, room }, { part, source }) {
    room.editablePart(person, part);
    room.hintAtSounds(source);
    return room.devices.loaded();
  },

  run({ person, room }, { part, source, workspace = 0, onTop = false, atOnce }) {
    room.editablePart(person, part);
    if (room.view.personal)
      throw new Refusal(403, 'own-space-only', msg('Your own space plays only on your computer.'));
    room.audience.quotaOf(person).run(source);
    room.hintAtSounds(source);
    room.services.documents.sealVersion(part);
    const text = { source, workspace };
    if (person.role === 'pupil' && room.view.rules.approval) {
      room.approvals.add({ part, text, onTop });
      return { started: false, diagnostics: [] };
    }
    room.approvals.withdraw(part);
    return room.music.run(part, text, onTop, atOnce);
  },

  stop({ person, room }, { part, thread }) {
    room.editablePart(person, part);
    if (thread === undefined) room.approvals.withdraw(part);
    room.music.tell({ type: 'stop', part, thread });
  },

  keys: ({ id, person, room }, { part, presses }) => room.keys.press(id, person, part, presses),

  source: ({ room }, { run }) => room.sources.get(run) ?? null,

  playing: ({ room }) => room.playing(),

  share(asker, { part, shared }) {
    const { person, room } = asker;
    room.editablePart(person, part);
    requireAuthor(asker, part);
    return room.change(
      (db) => updatePart(db, part, { shared }),
      () => room.parts.update(part, { shared }),
    );
  },

  hand(asker, { part, up }) {
    requireAuthor(asker, part);
    asker.room.parts.update(part, { handUp: up });
  },

  stuck({ person, room }, { error }) {
    const part = room.parts.partOf(person.id);
    const stuck = error ? { ...error, since: roomTime(room.now() - STUCK_SECONDS) } : undefined;
    if (part && stuck?.message !== part.stuck?.message) room.parts.update(part.id, { stuck });
  },

  versions(asker, { part }) {
    requireHistory(asker, part);
    return listTextVersions(asker.room.services.db, part);
  },

  async version(asker, { part, version }) {
    requireHistory(asker, part);
    const found = await readTextVersion(asker.room.services.db, part, version);
    if (!found) throw new Refusal(404, 'no-such-version', msg('That version is no longer kept.'));
    return found;
  },
};
