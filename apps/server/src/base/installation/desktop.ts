import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where this system keeps a program's data for the user. It outlasts the program's own folder. */
export function userDataFolder({ LOCALAPPDATA, XDG_DATA_HOME }: NodeJS.ProcessEnv): string {
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Tutti');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Tutti');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'tutti');
}

function opener(): string[] {
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open'];
}

/** Opens an address or a file as a double click would. It is also printed, for a computer with no desktop. */
export function openOnDesktop(target: string): void {
  console.log(`Opening ${target}`);
  const [program = '', ...args] = opener();
  spawn(program, [...args, target], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('That did not work. Please copy it into a browser.'))
    .unref();
}
