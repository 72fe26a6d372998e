import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { askHolder, FolderInUse } from '../../base/data-folder/folder-lock.ts';
import { PlainError } from '../../base/errors/plain-error.ts';
import { openOnDesktop, userDataFolder } from '../../base/installation/desktop.ts';
import { TUTTI_VERSION } from '../../base/installation/version.ts';
import { tryEndpoint } from '../endpoint.ts';
import { runServer, type RunningAt } from '../run-server.ts';
import { readSettings } from '../settings.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { databaseLocation } from './database-flag.ts';
import { readPort } from './port-flag.ts';

export const usage = `Usage: tutti open [--port N] [--host H] [--data DIR]

Starts Tutti and opens it in the browser, or only opens it if it is running already. A download's launcher runs this.

  --port N    The port to listen on (PORT, or the first free one from 3000)
  --host H    The address to listen on (0.0.0.0, which is all of this machine's)
  --data DIR  The data folder (your own: docs/install.md says where)

Settings are also read from settings.env in the data folder.`;

const USUAL_PORTS = Array.from({ length: 20 }, (_, index) => 3000 + index);

async function firstFreePort(host: string): Promise<number> {
  for (const port of USUAL_PORTS) {
    try {
      await tryEndpoint({ host, port });
      // Windows and macOS let a program listen on all addresses while another has `localhost`, where the browser goes.
      await tryEndpoint({ host: 'localhost', port });
      return port;
    } catch {
      // The next may be free.
    }
  }
  return 0;
}

/** The environment has the last word. */
function loadSettingsFile(folder: string): void {
  const file = join(folder, 'settings.env');
  if (!existsSync(file)) return;
  // Notepad may begin the file with a byte order mark.
  const settings = parseEnv(new TextDecoder().decode(readFileSync(file))) as Record<string, string>;
  for (const [name, value] of Object.entries(settings)) process.env[name] ??= value;
}

/** False if no Tutti is using the folder. */
async function showRunning(folder: string): Promise<boolean> {
  if (!existsSync(folder)) return false;
  let file: string | undefined;
  try {
    file = await askHolder(folder, 'address');
  } catch {
    console.log('Tutti is starting already. The browser will open in a moment.');
    return true;
  }
  if (!file) return false;
  const { url, version } = JSON.parse(readFileSync(file, 'utf8')) as RunningAt;
  console.log('Tutti is running already.');
  openOnDesktop(url);
  if (version === TUTTI_VERSION) return true;
  throw new PlainError(
    `Tutti ${version} is still running. Press "Stop Tutti" under Administration, then start this one, ${TUTTI_VERSION}, again.`,
  );
}

/** After a double click there may be no window to read it in. */
function showProblem(file: string, { message }: PlainError): void {
  try {
    mkdirSync(join(file, '..'), { recursive: true, mode: 0o700 });
    writeFileSync(file, `Tutti could not start.\n\n${message}\n`);
    openOnDesktop(file);
  } catch {
    // It is printed as well.
  }
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, {
    port: { type: 'string' },
    host: { type: 'string', default: '0.0.0.0' },
    data: { type: 'string', default: userDataFolder(process.env) },
  });
  if (positionals.length > 0) throw new UsageError(`"${positionals[0]}" is not one of open's options.`);
  const { host } = values;
  const folder = resolve(values.data);
  const problemFile = join(folder, 'problem.txt');
  try {
    if (await showRunning(folder)) return 0;
    if (existsSync(problemFile)) rmSync(problemFile);
    loadSettingsFile(folder);
    const { settings, warnings } = readSettings(process.env);
    for (const warning of warnings) console.error(warning);
    const chosenPort = values.port ?? process.env.PORT;
    const port = chosenPort ? readPort(chosenPort) : await firstFreePort(host);
    console.log('Starting Tutti. Leave this window open while you use it.');
    await runServer({
      endpoint: { host, port },
      settings,
      location: databaseLocation(folder),
      openBrowser: openOnDesktop,
    });
  } catch (error) {
    // Two starts in the same moment: the other opens the browser.
    if (error instanceof FolderInUse && (await showRunning(folder))) return 0;
    if (error instanceof PlainError && !process.stderr.isTTY) showProblem(problemFile, error);
    throw error;
  }
  return 0;
}
