import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Tutti's settings, and what `npm run` says about the project that it was started in. */
const NOT_INHERITED = /^(DATABASE_URL$|REDIS_URL$|PORT$|TUTTI_|npm_config_local_prefix$|npm_package_)/;

/** Starts a program with none of Tutti's settings but those given. */
export function launch([program, ...args]: string[], { env = {}, ...options } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const child = spawn(program, args, { ...options, env: { ...Object.fromEntries(inherited), ...env } });
  let output = '';
  const streams = [child.stdout, child.stderr].map((stream) => stream.on('data', (data) => (output += data)));
  const ended = once(child, 'close').then(([status]) => ({ status, output }));
  return {
    ended,
    /** Resolves to the match, or rejects with the output if the program ends first. */
    printed: (pattern: RegExp) =>
      new Promise<RegExpExecArray>((resolve, reject) => {
        const look = () => pattern.test(output) && resolve(pattern.exec(output));
        for (const stream of streams) stream.on('data', look);
        look();
        ended.then(() => reject(new Error(`${program} ended:\n${output}`)), reject);
      }),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

export const execute = (command: string[], options = {}) => launch(command, options).ended;

/** Resolves to the output, and rejects with it unless the status is 0. */
export async function succeed(command: string[], options = {}): Promise<string> {
  const { status, output } = await execute(command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} ended with ${status}:\n${output}`);
  return output;
}

export const TUTTI = [process.execPath, '--liftoff-only', 'bin/tutti.js'];

export const tutti = (args: string[], env = {}) => execute([...TUTTI, ...args], { env });
