import { fstatSync, fsyncSync } from 'node:fs';
import type { PGlite } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';

/** The part of Emscripten's file system for Node that is used here. */
interface Emscripten {
  NODEFS: {
    stream_ops: { fsync?: (stream: { nfd: number }) => number };
    tryFSOperation(operation: () => void): void;
  };
}

function flushDescriptor(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    // Windows and some network drives cannot flush a folder, and need not.
    const isUnsupported = ['EPERM', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EBADF'].includes(
      (error as NodeJS.ErrnoException).code ?? '',
    );
    if (!isUnsupported || !fstatSync(descriptor).isDirectory()) throw error;
  }
}

function addFsync(module: unknown): void {
  const { NODEFS } = module as Emscripten;
  NODEFS.stream_ops.fsync = ({ nfd }) => {
    NODEFS.tryFSOperation(() => flushDescriptor(nfd));
    return 0;
  };
}

/** PGlite's own file system ignores `fsync`. This one passes it on, so Postgres's rules for power cuts hold. */
export class FlushingFiles extends NodeFS {
  override async init(pg: PGlite, given: Parameters<NodeFS['init']>[1]): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(pg, given);
    emscriptenOpts.preRun?.push(addFsync);
    return { emscriptenOpts };
  }
}
