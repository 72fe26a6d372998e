import { runServer } from '../run-server.ts';
import { readSettings } from '../settings.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { DATA_FLAG, databaseLocation } from './database-flag.ts';
import { readPort } from './port-flag.ts';

export const usage = `Usage: tutti serve [--port N] [--host H] [--data DIR] [--demo] [--cert FILE --key FILE]

  --port N     The port to listen on (PORT, or 3000; 0 picks a free one)
  --host H     The address to listen on (0.0.0.0, which is all of this machine's)
  --data DIR   The embedded database's folder (tutti-data)
  --demo       Make a demonstration class, and print links to it
  --cert FILE  A certificate in PEM form, to speak HTTPS (TUTTI_CERT)
  --key FILE   Its private key (TUTTI_KEY)

With DATABASE_URL set, Tutti uses that Postgres instead of the embedded one.
With REDIS_URL too, it can be one of several servers. docs/server.md has all the settings.`;

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseFlags(args, {
    port: { type: 'string', default: process.env.PORT || '3000' },
    host: { type: 'string', default: '0.0.0.0' },
    data: DATA_FLAG,
    demo: { type: 'boolean', default: false },
    cert: { type: 'string' },
    key: { type: 'string' },
  });
  if (positionals.length > 0) throw new UsageError(`"${positionals[0]}" is not one of serve's options.`);
  const endpoint = { host: values.host, port: readPort(values.port) };
  const { settings, warnings } = readSettings(process.env);
  for (const warning of warnings) console.error(warning);
  settings.TUTTI_CERT = values.cert ?? settings.TUTTI_CERT;
  settings.TUTTI_KEY = values.key ?? settings.TUTTI_KEY;
  await runServer({ endpoint, settings, location: databaseLocation(values.data), demo: values.demo });
  return 0;
}
