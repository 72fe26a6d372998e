import { closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PlainError } from '../errors/plain-error.ts';
import { flush } from './disk.ts';

const REASONS = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['ENOTDIR', 'its folder does not exist'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'you do not have permission'],
  ['EPERM', 'you do not have permission'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
]);

/** Why a write failed, in words that can end a sentence. */
export function reasonFor(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? message;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Writes beside a file and replaces it only at the end, so that a failure or Ctrl-C leaves the old one whole. */
export class OutputFile {
  private readonly target: string;
  private readonly draft: string;
  private descriptor: number | undefined;

  constructor(
    private readonly path: string,
    mode?: number,
  ) {
    const existing = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    this.target = existing?.isFile() ? realpathSync(path) : path;
    // A pipe or a device is written to, never replaced.
    this.draft = existing && !existing.isFile() ? path : `${this.target}.${process.pid}.part`;
    this.descriptor = this.attempt(() => openSync(this.draft, 'w', mode));
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
  }

  write(bytes: Uint8Array): void {
    this.attempt(() => writeFileSync(this.descriptor!, bytes));
  }

  keep(): void {
    this.close();
    if (this.draft !== this.target) this.attempt(() => renameSync(this.draft, this.target));
  }

  /** Like `keep`, but a power cut leaves either the old file or the whole new one. */
  async keepFlushed(): Promise<void> {
    if (this.draft === this.target) return this.keep();
    this.attempt(() => fsyncSync(this.descriptor!));
    this.keep();
    await flush(dirname(this.target));
  }

  /** Does nothing after `keep`. */
  discard(): void {
    this.close();
    if (this.draft !== this.target) rmSync(this.draft, { force: true });
  }

  private close(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    process.kill(process.pid, signal);
  };

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new PlainError(`Cannot write ${this.path}: ${reasonFor(error)}.`);
    }
  }
}
