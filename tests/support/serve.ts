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
  pid: number | undefined;
  signal(signal: NodeJS.Signals): void;
  stop(signal?: NodeJS.Signals): Promise<Ending>;
}

/** A server that lives for seconds starts much sooner if V8 does not optimise the database's WebAssembly. */
const QUICK_START = ['--liftoff-only'];

/** Starts the built `tutti serve` on loopback. */
export function spawnServer(args: string[], env: NodeJS.ProcessEnv = {}, nodeFlags = QUICK_START): RunningServer {
  const { DATABASE_URL, REDIS_URL, PORT, ...inherited } = process.env;
  const child = spawn(process.execPath, [...nodeFlags, 'bin/tutti.js', 'serve', '--host', '127.0.0.1', ...args], {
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
    pid: child.pid,
    signal: (signal) => void child.kill(signal),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}

export async function startServer(...call: Parameters<typeof spawnServer>): Promise<RunningServer> {
  const server = spawnServer(...call);
  await server.ready;
  return server;
}
