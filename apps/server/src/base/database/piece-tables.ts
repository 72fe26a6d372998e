import type { ClassSample, SyncRule } from '@tutti/protocol';
import type { RenderStatus, SoundFormat } from '@tutti/protocol/piece-schemas';
import type { Generated } from 'kysely';

interface Row {
  id: string;
  createdAt: Generated<Date>;
}

/** JSON as UTF-8, since it holds pupils' text. */
type Json = Uint8Array;

export interface PieceTables {
  pieces: Row & {
    classId: string;
    title: string;
    /** A piece's id. It outlasts that piece, so that a remix is still known as one. */
    remixOf: string | null;
    /** All its versions are in the bin, or stay only because they are kept. */
    deleted: Generated<boolean>;
  };
  pieceVersions: Row & {
    pieceId: string;
    number: number;
    title: string;
    bpm: number;
    barLength: number;
    tempoLock: boolean;
    syncRule: SyncRule;
    engine: string;
    length: number | null;
    parts: Json;
    analyses: Json;
    measurement: Json;
    warnings: Json;
    /** Something else refers to it, so it outlasts its piece, and its sound is not dropped to save space. */
    kept: Generated<boolean>;
    /** When a teacher, or the last of its authors, deleted it. */
    deletedAt: Date | null;
    /** The id of each part's author. Null in versions that were saved before this was recorded. */
    partAuthors: string[] | null;
  };
  versionAuthors: {
    versionId: string;
    position: number;
    pupilId: string | null;
    teacherId: string | null;
    /** When this author deleted it, for themselves. */
    deletedAt: Date | null;
  };
  /** Copies of class samples under their own ids, shared by the versions that use them. */
  keptSamples: ClassSample & { classId: string; sound: Uint8Array };
  versionSamples: { versionId: string; sampleId: string };
  renders: Row & {
    versionId: string;
    format: SoundFormat;
    seconds: number;
    faded: boolean;
    askedBy: string | null;
    state: Generated<RenderStatus['state']>;
    /** Counts the times that it was begun. Only the latest attempt can write. */
    attempt: Generated<number>;
    progress: Generated<number>;
    /** Its renderer's last sign of life, or once it is done, when it was last asked for. */
    touchedAt: Generated<Date>;
    problem: string | null;
    bytes: Generated<number>;
    score: Json | null;
  };
  renderChunks: { renderId: string; position: number; data: Uint8Array };
}
