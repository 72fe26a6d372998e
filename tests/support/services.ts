import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { removeFolder, scratchFolder } from './data-folder.ts';

/** A server of the test's own, on loopback, that can be taken away and brought back. */
export interface Service {
  url: string;
  port: number;
  stop(): Promise<void>;
  start(): Promise<void>;
  remove(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function supervise(launch: () => ChildProcess, readyWords: string, signal: NodeJS.Signals, folder: string) {
  let child: ChildProcess;
  const start = () =>
    new Promise<void>((resolve, reject) => {
      let output = '';
      child = launch().on('error', reject);
      child.on('exit', () => reject(new Error(`${child.spawnfile} ended:\n${output}`)));
      for (const stream of [child.stdout, child.stderr])
        stream?.on('data', (data) => (output = output.slice(-2000) + data).includes(readyWords) && resolve());
    });
  const stop = async () => {
    if (child.kill(signal)) await once(child, 'exit');
  };
  await start();
  return { start, stop, remove: () => stop().then(() => removeFolder(folder)) };
}

/** From the folder in `TEST_POSTGRES_BIN`, or the newest of Debian's, which keeps them off the PATH. */
function postgresProgram(name: string): string {
  if (process.env.TEST_POSTGRES_BIN) return join(process.env.TEST_POSTGRES_BIN, name);
  const root = '/usr/lib/postgresql';
  const versions = existsSync(root) ? readdirSync(root).sort((a, b) => Number(b) - Number(a)) : [];
  return versions.map((version) => join(root, version, 'bin', name)).find(existsSync) ?? name;
}

/** `prepare` gets the data folder before the first start. */
export async function startPostgres(prepare = (_data: string) => {}): Promise<Service> {
  const [folder, port] = [scratchFolder(), await freePort()];
  // Postgres refuses to run as root.
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'postgres']));
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
  execFileSync(postgresProgram('initdb'), ['-D', 'data', '-U', 'tutti', '-A', 'trust', '-E', 'UTF8', '-N'], options);
  prepare(join(folder, 'data'));
  const launch = () =>
    spawn(postgresProgram('postgres'), ['-D', 'data', '-h', '127.0.0.1', '-p', `${port}`, '-k', ''], options);
  return {
    url: `postgres://tutti@127.0.0.1:${port}/postgres`,
    port,
    ...(await supervise(launch, 'ready to accept connections', 'SIGQUIT', folder)),
  };
}

export async function startRedis(): Promise<Service> {
  const [folder, port] = [scratchFolder(), await freePort()];
  const launch = () =>
    spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], { cwd: folder });
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    ...(await supervise(launch, 'Ready to accept connections', 'SIGKILL', folder)),
  };
}
