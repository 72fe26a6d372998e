import type { PartId, PartView } from '@tutti/protocol';
import type { TEACHER_REQUESTS } from '@tutti/protocol/schemas';
import { msg, type Message } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import { newJoinCode } from '../../../base/helpers/codes.ts';
import { renamePupil } from '../../classes/index.ts';
import { setStarter, updatePart, updateRoom } from '../../rooms/index.ts';
import { glanceAt, type LiveRoom } from '../room/live-room.ts';
import type { Handlers } from './handlers.ts';

const TEMPO_LOCKED = msg('Your teacher has locked the tempo. Every part now follows the room, even one with use_bpm.');

const HANDED_OUT = msg('Your teacher has handed out some code. Your other code is still in its tab.');
const NO_TAB_FOR_HAND_OUT = msg(
  'Your teacher has handed out some code, but all your tabs are full. Empty one, and ask for it again.',
);

function pupilsPart(room: LiveRoom, id: PartId): PartView {
  const part = room.parts.get(id);
  if (part.author.role !== 'pupil')
    throw new Refusal(400, 'pupils-part-only', msg("That can be done only to a pupil's part."));
  return part;
}

function tellAuthor(room: LiveRoom, part: PartId, words: Message): void {
  const author = room.parts.find(part)?.author.id;
  room.audience.notify(({ id }) => id === author, words);
}

export const teacherHandlers: Handlers<keyof typeof TEACHER_REQUESTS> = {
  stopAll: ({ room }) => room.music.tell({ type: 'stopAll' }),

  configure: ({ room }, settings) =>
    room.change(
      (db) => updateRoom(db, room.view.id, settings),
      () => {
        if (settings.tempoLock && !room.view.settings.tempoLock)
          room.audience.notify(({ role }) => role === 'pupil', TEMPO_LOCKED);
        room.view = { ...room.view, settings: { ...room.view.settings, ...settings } };
        room.music.tell({ type: 'configure', settings });
      },
    ),

  rule({ room }, rules) {
    if (rules.spotlight) room.parts.get(rules.spotlight);
    return room.change(
      (db) => updateRoom(db, room.view.id, rules),
      () => {
        room.view = { ...room.view, rules: { ...room.view.rules, ...rules } };
        if (rules.closed) room.music.tell({ type: 'stopAll' });
        if (rules.approval !== false) return;
        for (const { part } of room.approvals.withdrawAll())
          tellAuthor(room, part, msg('You need not wait now. Press Run again.'));
      },
    );
  },

  control({ room }, { part, changes }) {
    if (changes.locked || changes.removed || changes.band) pupilsPart(room, part);
    else room.parts.get(part);
    return room.change(
      (db) => updatePart(db, part, changes),
      () => {
        room.parts.update(part, changes);
        if (!changes.removed) return;
        room.approvals.withdraw(part);
        room.music.tell({ type: 'stop', part });
      },
    );
  },

  awaited: ({ room }, { awaiting }) => room.approvals.get(awaiting).text.source,

  async approve({ room }, { awaiting, allow }) {
    const { part, text, onTop } = room.approvals.get(awaiting);
    room.approvals.withdraw(part);
    if (allow) await room.music.run(part, text, onTop);
    else
      tellAuthor(room, part, msg('Your teacher has not let that one through. You can change it and press Run again.'));
  },

  async rename({ room, announce }, { part, name }) {
    const { id } = pupilsPart(room, part).author;
    await room.services.serverLease.write((trx) => renamePupil(trx, room.view.classId, id, name));
    await announce({ type: 'renamed', personId: id, name });
  },

  async handOut({ person, room }, { source }) {
    const { serverLease, documents } = room.services;
    const text = source.replace(/\r\n?/g, '\n');
    if (text.trim() === '') throw new Refusal(400, 'nothing-to-hand-out', msg('There is no code to hand out.'));
    await serverLease.write((trx) => setStarter(trx, room.view.id, text));
    const pupils = room.parts.all.filter(({ author, removed }) => author.role === 'pupil' && !removed);
    const full: string[] = [];
    await Promise.all(
      pupils.map(async ({ id, author }) => {
        const given = await documents.use(id, (document) => {
          const hadRoom = document.handOut(text, person);
          room.noteText(id, document.text);
          return hadRoom;
        });
        tellAuthor(room, id, given ? HANDED_OUT : NO_TAB_FOR_HAND_OUT);
        if (!given) full.push(author.name);
      }),
    );
    if (full.length > 0)
      throw new Refusal(
        409,
        'tabs-full',
        msg('Everyone has it but {names}, whose tabs are all full. Hand it out again when they have emptied one.', {
          names: full.sort(),
        }),
      );
  },

  newCode({ room }) {
    const joinCode = newJoinCode();
    return room.change(
      (db) => updateRoom(db, room.view.id, { joinCode }),
      () => (room.view = { ...room.view, joinCode }),
    );
  },

  glances: ({ room }) =>
    Promise.all(
      room.parts.all.map(({ id }) =>
        room.services.documents.use(id, ({ text }) => ({ part: id, text: glanceAt(text) })),
      ),
    ),
};
