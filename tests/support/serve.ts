import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Ending {
  status: number | null;
  output: string;
}

export interface RunningServer {
  /** Rejects with the output if the server ends first. */
  ready: Promise<void>;
  ended: Promise<Ending>;
  output(): string;
  port(): number;
  /** The path of the printed link that starts with this word. */
  path(start: string): string | undefined;
  stop(signal?: NodeJS.Signals): Promise<Ending>;
}

/** Starts the built `tutti serve` on loopback. */
export function spawnServer(args: string[], env: NodeJS.ProcessEnv = {}): RunningServer {
  const { DATABASE_URL, REDIS_URL, PORT, ...inherited } = process.env;
  // A server that lives for seconds starts much sooner if V8 does not optimise the database's WebAssembly.
  const child = spawn(process.execPath, ['--liftoff-only', 'bin/tutti.js', 'serve', '--host', '127.0.0.1', ...args], {
    env: { ...inherited, ...env },
  });
  let output = '';
  const ended = once(child, 'close').then(() => ({ status: child.exitCode, output }));
  const ready = new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        output += data;
        if (output.includes('Ctrl+C')) resolve();
      });
    }
    ended.then(() => reject(new Error(`The server ended:\n${output}`)));
  });
  ready.catch(() => {});
  return {
    ready,
    ended,
    output: () => output,
    port: () => Number(/127\.0\.0\.1:(\d+)/.exec(output)?.[1]),
    path: (start) => new RegExp(`http://[^/\\s]+(/${start}/\\S+)`).exec(output)?.[1],
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

export async function startServer(args: string[], env: NodeJS.ProcessEnv = {}): Promise<RunningServer> {
  const server = spawnServer(args, env);
  await server.ready;
  return server;
}
