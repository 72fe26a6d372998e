import { WORKSPACES, workspaceText } from '@tutti/protocol';
import { strToU8 } from 'fflate';
import type { Database } from '../../base/database/schema.ts';
import { readSound } from '../../base/database/sounds.ts';
import { zipOf, type ZipFiles } from '../../base/files/zip.ts';
import { exportRuns } from '../analyses/index.ts';
import { listPupils } from '../classes/index.ts';
import { exportEntries } from '../competitions/index.ts';
import { pupilsLanguages } from '../languages/index.ts';
import { readVersion, versionsToExport } from '../pieces/index.ts';
import { listParts } from '../rooms/index.ts';
import { listSamples } from '../samples/index.ts';
import { pupilsWithSchoolAccounts } from '../school-sign-in/index.ts';
import { exportTasks } from '../tasks/index.ts';
import { documentOf, exportVersions, loadUpdates } from '../text/index.ts';

/** A name that every system takes for a folder, and that cannot lead out of the one it is in. */
function folderName(name: string, taken: Set<string>): string {
  const plain = name
    .replace(/[^\p{L}\p{M}\p{N} '-]/gu, '_')
    .trim()
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_');
  let unique = plain;
  for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${plain} (${count})`;
  taken.add(unique.toLowerCase());
  return unique;
}

const OWN_SPACES_IN_FILES = 'own spaces';

const json = (value: unknown): Uint8Array => strToU8(JSON.stringify(value, null, 2));

/** Each version's parts as `.rb` files, with the rest as JSON, and its samples once for each piece. */
async function addPieces(db: Database, versionIds: string[], into: string, files: ZipFiles): Promise<void> {
  const [taken, folders] = [new Set<string>(), new Map<string, string>()];
  for (const id of versionIds) {
    const version = await readVersion(db, id);
    if (!version) continue;
    const { pieceId, classId, parts, authors, samples, ...facts } = version;
    const piece = folders.get(pieceId) ?? `${into}/${folderName(version.title, taken)}`;
    folders.set(pieceId, piece);
    const [folder, names] = [`${piece}/version ${version.number}`, new Set<string>()];
    for (const { name, text } of parts) files[`${folder}/${folderName(name, names)}.rb`] = strToU8(text);
    const named = (list: { name: string }[]): string[] => list.map(({ name }) => name);
    files[`${folder}/version.json`] = json({ ...facts, authors: named(authors), samples: named(samples) });
    for (const sample of samples) {
      const path = `${piece}/samples/${sample.name} ${sample.id}.wav`;
      const sound = !files[path] && (await readSound(db, 'keptSamples', sample.id));
      if (sound) files[path] = [sound, { level: 0 }];
    }
  }
}

/** A zip of what a class has written, or one pupil of it: each tab as a `.rb` file, its history and runs as JSON, its samples and its pieces. */
export async function exportClass(db: Database, classId: string, pupilId?: string): Promise<Buffer> {
  const { name } = await db.selectFrom('classes').select('name').where('id', '=', classId).executeTakeFirstOrThrow();
  const rooms = await db
    .selectFrom('rooms')
    .select(['id', 'name', 'pupilId'])
    .where('classId', '=', classId)
    .where((eb) => eb.or([eb('pupilId', 'is', null), pupilId ? eb('pupilId', '=', pupilId) : eb.lit(true)]))
    .orderBy('createdAt')
    .execute();
  const pupils = (await listPupils(db, classId)).filter(({ id }) => id === (pupilId ?? id));
  const files: ZipFiles = {
    'class.json': json({
      name,
      pupils: pupils.map((pupil) => pupil.name),
      formerNames: Object.fromEntries(pupils.map((pupil) => [pupil.name, pupil.formerNames])),
      rooms: rooms.flatMap((room) => (room.pupilId ? [] : room.name)),
    }),
  };

  const linked = await pupilsWithSchoolAccounts(db, classId);
  const withAccounts = pupils.filter(({ id }) => linked.has(id)).map((pupil) => pupil.name);
  if (withAccounts.length > 0) files['pupils with school accounts.json'] = json(withAccounts);

  const chosen = await pupilsLanguages(db, classId);
  const languages = pupils.flatMap(({ id, name }) => (chosen.has(id) ? [[name, chosen.get(id)] as const] : []));
  if (languages.length > 0) files['languages.json'] = json(Object.fromEntries(languages));

  const entries = await exportEntries(db, pupils);
  if (entries.length > 0) files['competition entries.json'] = json(entries);

  const tasks = await exportTasks(db, classId, pupils);
  if (tasks.length > 0) files['tasks.json'] = json(tasks);

  const roomFolders = new Set<string>();
  const samples = (await listSamples(db, classId)).filter((sample) => !pupilId || sample.pupilId === pupilId);
  const sampleFolder = samples.length > 0 && folderName('samples', roomFolders);
  for (const sample of samples) {
    const sound = await readSound(db, 'classSamples', sample.id);
    if (sound) files[`${sampleFolder}/${sample.name}.wav`] = [sound, { level: 0 }];
  }
  const versionIds = await versionsToExport(db, classId, pupilId);
  if (versionIds.length > 0) await addPieces(db, versionIds, folderName('pieces', roomFolders), files);
  const ownSpaces = { folder: folderName(OWN_SPACES_IN_FILES, roomFolders), taken: new Set<string>() };
  for (const room of rooms) {
    const roomFolder = room.pupilId ? ownSpaces.folder : folderName(room.name, roomFolders);
    const partFolders = room.pupilId ? ownSpaces.taken : new Set<string>();
    for (const { id, author, ...controls } of await listParts(db, room.id, pupilId)) {
      const folder = `${roomFolder}/${folderName(author.name, partFolders)}`;
      const doc = documentOf(await loadUpdates(db, id));
      for (const workspace of WORKSPACES) {
        const text = doc.getText(workspaceText(workspace)).toJSON();
        if (text !== '') files[`${folder}/tab ${workspace + 1}.rb`] = strToU8(text);
      }
      files[`${folder}/part.json`] = json({
        author: author.name,
        ...controls,
        history: await exportVersions(db, id),
        runs: await exportRuns(db, id),
      });
    }
  }
  return zipOf(files);
}
