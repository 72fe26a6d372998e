import { PlainError } from '../../base/errors/plain-error.ts';
import { UsageError, type Command, type ExitStatus } from './command.ts';

export const COMMANDS = new Map<string, { summary: string; load: () => Promise<Command> }>([
  ['serve', { summary: 'Start the server for a class', load: () => import('./serve.ts') }],
  [
    'open',
    { summary: 'Start the server on your own data, and open it in the browser', load: () => import('./open.ts') },
  ],
  ['trace', { summary: 'List what a program plays, without waiting', load: () => import('./trace.ts') }],
  ['check', { summary: 'Look for mistakes without running', load: () => import('./check.ts') }],
  ['render', { summary: 'Write the sound of a piece to a WAV file', load: () => import('./render.ts') }],
  ['site', { summary: 'Write "Try it on your own" as files for any web host', load: () => import('./site.ts') }],
  ['backup', { summary: 'Write everything that is stored to a file', load: () => import('./backup.ts') }],
  ['restore', { summary: 'Fill the database from a backup', load: () => import('./restore.ts') }],
  [
    'reset-password',
    { summary: "Print a link for a teacher's new password", load: () => import('./reset-password.ts') },
  ],
]);

const overview = (): string =>
  [
    'Usage: tutti COMMAND [--help]',
    '',
    ...[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(15)} ${summary}`),
  ].join('\n');

const asksForHelp = (word: string | undefined): boolean => word === '--help' || word === '-h';

export async function main([name, ...args]: string[]): Promise<ExitStatus> {
  if (asksForHelp(name) || name === 'help') {
    console.log(overview());
    return 0;
  }
  const command = await COMMANDS.get(name ?? '')?.load();
  if (!command) {
    console.error(name === undefined ? overview() : `Tutti has no command "${name}".\n\n${overview()}`);
    return 2;
  }
  if (args.some(asksForHelp)) {
    console.log(command.usage);
    return 0;
  }
  try {
    return await command.run(args);
  } catch (error) {
    if (error instanceof UsageError) {
      console.error(`${error.message}\n\n${command.usage}`);
      return 2;
    }
    if (!(error instanceof PlainError)) throw error;
    console.error(error.message);
    return 1;
  }
}
