import { readStoredSound, writeStoredSound, type Recording } from '@tutti/audio';
import { isSoundFile, plainName, withoutEnding } from '@tutti/instruments';
import { SAMPLE_LIMITS, type ClassSample, type Role } from '@tutti/protocol';
import { recognise } from '@tutti/sound-files';
import { ApiError, getFile, post, remove } from '../../../base/api/api.ts';
import type { RoomConnection } from '../../../base/connection/room-connection.ts';
import { Store } from '../../../base/state/store.ts';
import { t } from '../../../base/words/translate.ts';
import { messageOf, minutesAndSeconds } from '../../../base/words/words.ts';
import type { Draft } from '../trimming/stretch-dialog.tsx';
import { cut, lengthOf, longestStretch, type Stretch } from '../trimming/stretch.ts';

export interface Problem {
  file: string;
  message: string;
}

export interface UploadState {
  busy: boolean;
  /** What is going on, or what came of it. */
  progress: string;
  problems: Problem[];
  draft?: Draft;
}

interface Origin {
  file: string;
  folder?: string;
  replaces?: string;
  recorded?: 'true';
}

/** The decoders are downloaded only by those who need them. */
const decodeFile = async (file: Blob): Promise<Recording> => (await import('./decode-file.ts')).decodeFile(file);

function addedWords(added: ClassSample[]): string {
  const [first] = added;
  if (!first) return '';
  return added.length === 1
    ? t('Added :{name}.', { name: first.name })
    : t('Added {count, plural, one {# sample} other {# samples}}.', { count: added.length });
}

const asWav = (sound: Recording): Blob => new Blob([writeStoredSound(sound)]);

/**
 * Adds sounds to the class's samples, one at a time. It outlasts the panel, so that changing tabs loses nothing.
 * What the server can read goes to it as it is. The rest is decoded here, and sent as a WAV.
 */
export class SampleUploads {
  readonly state = new Store<UploadState>({ busy: false, progress: '', problems: [] });
  private lastJob = Promise.resolve<ClassSample[]>([]);

  constructor(private readonly connection: RoomConnection) {}

  add(chosen: File[]): Promise<ClassSample[]> {
    // A folder also holds pictures, notes and hidden files, which nobody meant to add.
    const files = chosen.filter(
      ({ name, webkitRelativePath }) => !webkitRelativePath || (isSoundFile(name) && !name.startsWith('.')),
    );
    return this.inTurn(files.map((file) => [file.name, () => this.addFile(file, files.length === 1)]));
  }

  /** `stretch` is the part of it that lies on the beats. */
  addRecording(made: File | Recording, stretch?: Stretch): Promise<ClassSample[]> {
    const add = async (): Promise<ClassSample | undefined> => {
      const sound = made instanceof File ? await decodeFile(made) : made;
      const name = this.freeName(
        t(
          '{name} sound',
          { name: this.connection.state.get()?.you.name ?? '' },
          'the name of a sample that somebody has recorded',
        ),
      );
      return this.askForStretch({ sound, stretch, name }, { recorded: 'true' });
    };
    return this.inTurn([[t('the recording'), add]]);
  }

  /** Opens one of the class's samples or a built-in one on its waveform. */
  trim(name: string, own?: ClassSample, mayReplace = false): Promise<ClassSample[]> {
    const open = async (): Promise<ClassSample | undefined> => {
      const sound = own
        ? readStoredSound(
            new Uint8Array(await (await getFile('/samples/{id}', { path: { id: own.id } })).arrayBuffer()),
          )
        : await decodeFile(await (await fetch(`/audio/samples/${name}.flac`)).blob());
      const draft = { sound, name: this.freeName(`${name}_cut`), mayReplace: mayReplace ? name : undefined };
      return this.askForStretch(draft, { replaces: own?.id });
    };
    return this.inTurn([[`:${name}`, open]]);
  }

  async delete({ id, name }: ClassSample): Promise<void> {
    this.state.patch({ progress: '', problems: [] });
    const { roomId, role } = this.place;
    await remove('/rooms/{roomId}/samples/{id}', { path: { roomId, id }, query: { role } }).then(
      () => this.state.patch({ progress: t('Deleted :{name}.', { name }) }),
      (error: unknown) => this.complain(`:${name}`, error),
    );
  }

  private inTurn(jobs: [label: string, job: () => Promise<ClassSample | undefined>][]): Promise<ClassSample[]> {
    const work = async (): Promise<ClassSample[]> => {
      const added: ClassSample[] = [];
      this.state.patch({ busy: true, problems: [] });
      for (const [index, [label, job]] of jobs.entries()) {
        this.state.patch({
          progress:
            jobs.length > 1
              ? t('Adding {name} ({place, number} of {count, number})…', {
                  name: label,
                  place: index + 1,
                  count: jobs.length,
                })
              : t('Adding {name}…', { name: label }),
        });
        const sample = await job().catch((error: unknown) => this.complain(label, error));
        if (sample) added.push(sample);
      }
      const outcome = addedWords(added);
      this.state.patch({
        busy: false,
        progress: jobs.length === 0 ? t('That folder has no sound files in it.') : outcome,
      });
      return added;
    };
    return (this.lastJob = this.lastJob.then(work));
  }

  private async addFile(file: File, isAlone: boolean): Promise<ClassSample | undefined> {
    const origin = { file: file.name, folder: file.webkitRelativePath.split('/').at(-2) ?? '' };
    const name = this.freeName(file.name);
    // Every tablet calls its recording the same, and a child cannot easily rename one.
    const needsName = isAlone && !origin.folder && this.isTaken(file.name);
    const isForServer = file.size <= SAMPLE_LIMITS.fileBytes && recognise(new Uint8Array(await file.arrayBuffer()));
    if (isForServer && !needsName) {
      try {
        return await this.send(file, origin);
      } catch (error) {
        if (!(error instanceof ApiError && ['sound-too-long', 'other-kind-of-sound'].includes(error.code ?? '')))
          throw error;
      }
    }
    const sound = await decodeFile(file);
    const seconds = lengthOf(sound);
    if (seconds > longestStretch(sound)) {
      const note = t(
        '{name} lasts {length}, and a sample can last up to {most, plural, one {# second} other {# seconds}}.',
        { name: file.name, length: minutesAndSeconds(seconds), most: longestStretch(sound) },
      );
      return this.askForStretch({ sound, name, note }, { folder: origin.folder });
    }
    if (!needsName) return this.send(asWav(cut(sound, { from: 0, to: seconds })), origin);
    return this.askForStretch(
      { sound, name, note: t('The class has a sample of that name, so this one needs another.') },
      {},
    );
  }

  /** Undefined if the dialog is closed instead. */
  private askForStretch(
    draft: Omit<Draft, 'save' | 'cancel'>,
    { replaces, ...origin }: Omit<Origin, 'file'>,
  ): Promise<ClassSample | undefined> {
    return new Promise((resolve) => {
      const close = (sample?: ClassSample): void => {
        this.state.patch({ draft: undefined });
        resolve(sample);
      };
      const save: Draft['save'] = async (sound, name) =>
        close(
          await this.send(asWav(sound), {
            ...origin,
            file: `${name ?? draft.name}.wav`,
            replaces: name === undefined ? replaces : undefined,
          }),
        );
      this.state.patch({ draft: { ...draft, save, cancel: () => close() } });
    });
  }

  private send(body: Blob, origin: Origin): Promise<ClassSample> {
    const { roomId, role } = this.place;
    return post('/rooms/{roomId}/samples', { path: { roomId }, query: { role, ...origin }, body });
  }

  private isTaken(wanted: string): boolean {
    const stem = plainName(withoutEnding(wanted));
    return this.connection.samples.get().some(({ file, folder }) => !folder && plainName(withoutEnding(file)) === stem);
  }

  private freeName(wanted: string): string {
    const stem = plainName(withoutEnding(wanted)).slice(0, 36) || 'sound';
    let name = stem;
    for (let count = 2; this.isTaken(name); count++) name = `${stem}_${count}`;
    return name;
  }

  private complain(file: string, error: unknown): undefined {
    this.state.patch({ problems: [...this.state.get().problems, { file, message: messageOf(error) }] });
  }

  private get place(): { roomId: string; role: Role } {
    const { room, you } = this.connection.state.get()!;
    return { roomId: room.id, role: you.role };
  }
}
