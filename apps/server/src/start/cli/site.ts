import { writeSite } from '../../features/home-site/index.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';

export const usage = `Usage: tutti site DIR

Writes "Try it on your own" into DIR, as static files for any web host, under any path. It has the lessons, sounds,
analysis and rendering, and no accounts. Over HTTPS it installs as an app, and works offline after one visit.

Run it again on the same folder after an upgrade. Files that Tutti did not write are left alone.`;

export function run(args: string[]): Promise<ExitStatus> {
  const { positionals } = parseFlags(args, {});
  const [folder] = positionals;
  if (!folder || positionals.length > 1) throw new UsageError('Name one folder to write the site in.');
  const { files, bytes } = writeSite(folder);
  console.error(`Wrote the site in ${folder} (${files} files, ${Math.round(bytes / 1e6)} MB). Copy it to a web host.`);
  console.error('Set TUTTI_HOME_URL to its address, and the links that pupils make in class will open there.');
  return Promise.resolve(0);
}
