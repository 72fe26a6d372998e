import { once } from 'node:events';
import { createServer } from 'node:net';
import { PlainError } from '../base/errors/plain-error.ts';

export interface Endpoint {
  host: string;
  port: number;
}

export function explainListening(error: unknown, { host, port }: Endpoint): unknown {
  const another = `choose another with --port, such as: npm start -- --port ${port === 3001 ? 3002 : 3001}`;
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new PlainError(
        `Port ${port} is already in use, perhaps by another Tutti. Stop that program, or ${another}`,
      );
    case 'EACCES':
      return new PlainError(`This account may not use port ${port}. Please ${another}`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new PlainError(`"${host}" is not an address of this machine. Leave out --host to use them all.`);
    default:
      return error;
  }
}

/** Finds a busy port before the wait for the database. */
export async function tryEndpoint(endpoint: Endpoint): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await once(probe.listen(endpoint), 'listening');
  await once(probe.close(), 'close');
}
