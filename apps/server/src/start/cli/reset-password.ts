import { existsSync } from 'node:fs';
import { PlainError } from '../../base/errors/plain-error.ts';
import { createLink } from '../../features/accounts/links.ts';
import { listTeachers } from '../../features/accounts/teachers.ts';
import { openDatabase } from '../open-database.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { DATA_FLAG, databaseLocation } from './database-flag.ts';

export const usage = `Usage: tutti reset-password EMAIL [--data DIR]

Prints a link with which that teacher can choose a new password. With the embedded database, stop the server first.`;

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, { data: DATA_FLAG });
  const [typed] = positionals;
  if (typed === undefined || positionals.length > 1) throw new UsageError("Give one teacher's e-mail address.");
  const location = databaseLocation(values.data);
  if ('folder' in location && !existsSync(location.folder)) {
    throw new PlainError(`There is no data folder at ${location.folder}. Name the server's with --data.`);
  }

  const db = await openDatabase(location);
  try {
    const teachers = await listTeachers(db);
    const teacher = teachers.find(({ email }) => email === typed.trim().toLowerCase());
    const known = teachers.map(({ email }) => email).join(', ') || 'none yet';
    if (!teacher) throw new PlainError(`No teacher has the address ${typed}. The accounts are: ${known}.`);
    const token = await createLink(db, 'new-password', teacher.id);
    console.log(
      `With the server running, open this link once. Change its start if Tutti has another address.\n  http://localhost:3000/set-up/${token}`,
    );
  } finally {
    await db.destroy();
  }
  return 0;
}
