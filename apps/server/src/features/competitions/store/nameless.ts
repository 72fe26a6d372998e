import { NameHider, type Layout } from '@tutti/competition';
import type { Nameless } from '@tutti/competition/schemas';
import { fromJson, toJson } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { listClassTeachers, listPupils } from '../../classes/index.ts';
import { readVersion, type StoredVersion } from '../../pieces/index.ts';
import { NO_ENTRY, type StoredEntry } from './entries.ts';
import { rewritten } from './rewritten-words.ts';

const MOST_REMARKS = 20;

type Entered = Pick<StoredEntry, 'competitionId' | 'note' | 'cutAt'>;

/** Built field by field from the version, so that nothing that is added to versions reaches a judge unseen. */
export async function withoutNames(
  db: Database,
  { competitionId, note, cutAt }: Entered,
  version: StoredVersion,
  { layouts, lines, hiddenWords }: { layouts: Layout[]; lines: number; hiddenWords: string[] },
): Promise<Nameless> {
  const { remixOf, ...origin } = await db
    .selectFrom('pieces')
    .innerJoin('classes', 'classes.id', 'pieces.classId')
    .innerJoin('teachers', 'teachers.id', 'teacherId')
    .innerJoin('competitionClasses', 'competitionClasses.classId', 'classes.id')
    .select(['classes.name as className', 'teachers.name as teacher', 'school', 'remixOf'])
    .where('pieces.id', '=', version.pieceId)
    .where('competitionId', '=', competitionId)
    .executeTakeFirstOrThrow();
  const people = [...(await listPupils(db, version.classId)), ...(await listClassTeachers(db, version.classId))];
  const hider = new NameHider(
    [...people.map(({ name }) => name), ...Object.values(origin), ...hiddenWords],
    version.samples.map(({ name }) => name),
    version.parts.map(({ name }) => name),
  );
  const parts = version.parts.map(({ text }, index) => {
    const [layout, { verdict, threads, diagnostics }] = [layouts[index]!, version.analyses[index]!];
    return {
      // eslint-disable-next-line lingui/no-unlocalized-strings -- the name that its code calls it by
      name: `Part ${index + 1}`,
      text: hider.inCode(text, layout),
      verdict,
      loops: threads.flatMap(({ name, line, periodBeats }) =>
        periodBeats ? { name: name && hider.inWords(name, layout), line, beats: periodBeats } : [],
      ),
      remarks: diagnostics
        .slice(0, MOST_REMARKS)
        .map((remark) => ({ line: remark.line, ...rewritten(remark, (text) => hider.inWords(text, layout)) })),
    };
  });
  const { length, sounds } = version.measurement;
  return {
    parts,
    lines,
    bpm: version.bpm,
    seconds: length,
    fadedAt: cutAt,
    isRemix: remixOf !== null,
    title: hider.inTitle(version.title),
    note: hider.inProse(note),
    sounds: sounds
      .filter(({ at }) => at < (cutAt ?? Infinity))
      .map(({ kind, name }) => (kind === 'recording' ? hider.inWords(name, { builtIn: [] }) : name)),
  };
}

export async function readNameless(
  db: Database,
  entryId: string,
): Promise<{ nameless: Nameless; hiddenWords: string[] }> {
  const found = await db
    .selectFrom('entryReadings')
    .select(['nameless', 'hiddenWords'])
    .where('entryId', '=', entryId)
    .executeTakeFirst();
  if (!found) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
  return { ...found, nameless: fromJson(found.nameless) };
}

/** Hides names afresh: the class list may have changed, or the teacher may have spotted a nickname. */
export async function hideAgain(trx: Database, entry: StoredEntry, words?: string[]): Promise<void> {
  const [version, reading] = [
    await readVersion(trx, entry.versionId),
    await trx
      .selectFrom('entryReadings')
      .select(['layouts', 'lines', 'hiddenWords'])
      .where('entryId', '=', entry.id)
      .executeTakeFirst(),
  ];
  if (!version || !reading) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
  const hiddenWords = words ?? reading.hiddenWords;
  const nameless = await withoutNames(trx, entry, version, {
    lines: reading.lines,
    layouts: fromJson(reading.layouts),
    hiddenWords,
  });
  await trx
    .updateTable('entryReadings')
    .set({ nameless: toJson(nameless), hiddenWords })
    .where('entryId', '=', entry.id)
    .execute();
  await trx.updateTable('entries').set({ namelessTitle: nameless.title }).where('id', '=', entry.id).execute();
}
