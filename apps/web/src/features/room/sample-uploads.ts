import { isSoundFile } from '@tutti/instruments';
import { FILE_TOO_BIG, SAMPLE_LIMITS, type ClassSample, type Role } from '@tutti/protocol';
import { post, remove } from '../../base/api/api.ts';
import type { RoomConnection } from '../../base/connection/room-connection.ts';
import { Store } from '../../base/state/store.ts';
import { counted, messageOf } from '../../base/words/words.ts';

export interface UploadState {
  busy: boolean;
  /** What is going on, or what came of it. */
  progress: string;
  problems: { file: string; message: string }[];
}

/** Adds files to the class's samples, one at a time. It outlasts the panel, so that changing tabs loses nothing. */
export class SampleUploads {
  readonly state = new Store<UploadState>({ busy: false, progress: '', problems: [] });

  constructor(private readonly connection: RoomConnection) {}

  async add(chosen: File[]): Promise<void> {
    // A folder also holds pictures, notes and hidden files, which nobody meant to add.
    const files = chosen.filter(
      ({ name, webkitRelativePath }) => !webkitRelativePath || (isSoundFile(name) && !name.startsWith('.')),
    );
    const added: ClassSample[] = [];
    this.state.patch({ busy: true, problems: [] });
    for (const [index, file] of files.entries()) {
      this.state.patch({
        progress: `Adding ${file.name}${files.length > 1 ? ` (${index + 1} of ${files.length})` : ''}…`,
      });
      try {
        if (file.size > SAMPLE_LIMITS.fileBytes) throw new Error(FILE_TOO_BIG);
        const folder = file.webkitRelativePath.split('/').at(-2) ?? '';
        const { roomId, role } = this.place;
        const query = { role, file: file.name, folder };
        added.push(await post('/rooms/{roomId}/samples', { path: { roomId }, query, body: file }));
      } catch (error) {
        this.complain(file.name, error);
      }
    }
    const what = added.length === 1 ? `:${added[0]?.name}` : counted(added.length, 'sample');
    let progress = added.length > 0 ? `Added ${what}.` : '';
    if (files.length === 0) progress = 'That folder has no sound files in it.';
    this.state.patch({ busy: false, progress });
  }

  async delete({ id, name }: ClassSample): Promise<void> {
    this.state.patch({ progress: '', problems: [] });
    const { roomId, role } = this.place;
    await remove('/rooms/{roomId}/samples/{id}', { path: { roomId, id }, query: { role } }).then(
      () => this.state.patch({ progress: `Deleted :${name}.` }),
      (error: unknown) => this.complain(`:${name}`, error),
    );
  }

  private complain(file: string, error: unknown): void {
    this.state.patch({ problems: [...this.state.get().problems, { file, message: messageOf(error) }] });
  }

  private get place(): { roomId: string; role: Role } {
    const { room, you } = this.connection.state.get()!;
    return { roomId: room.id, role: you.role };
  }
}
