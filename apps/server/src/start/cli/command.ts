import { parseArgs, type ParseArgsConfig } from 'node:util';

/** 0 for success, 1 when a program has an error or the work failed, 2 for a wrong call. */
export type ExitStatus = 0 | 1 | 2;

/** What each command's module exports. */
export interface Command {
  /** Shown by `--help` and after a wrong call. */
  usage: string;
  run: (args: string[]) => Promise<ExitStatus>;
}

/** The command was called wrongly. Its message is shown with the usage, and the status is 2. */
export class UsageError extends Error {}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<F extends Flags> = ReturnType<typeof parseArgs<{ options: F; allowPositionals: true }>>;

export function parseFlags<const F extends Flags>(args: string[], options: F): Parsed<F> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Only the first sentence of Node's message is about the call.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}
