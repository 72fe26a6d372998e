import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { PlainError } from '../errors/plain-error.ts';

export interface Certificate {
  cert: Buffer;
  key: Buffer;
}

function readPem<Parsed>(path: string, what: string, parse: (bytes: Buffer) => Parsed): [Buffer, Parsed] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new PlainError(
      `Cannot read ${path}: ${isMissing ? 'there is no such file' : 'this account may not open it'}.`,
    );
  }
  try {
    if (bytes.includes('-----BEGIN')) return [bytes, parse(bytes)];
  } catch {
    // Told below.
  }
  throw new PlainError(`${path} does not hold ${what}. It must be PEM text, which begins "-----BEGIN".`);
}

export function readCertificate(certPath: string, keyPath: string, warn: (message: string) => void): Certificate {
  const [cert, certificate] = readPem(certPath, 'a certificate', (bytes) => new X509Certificate(bytes));
  const [key, privateKey] = readPem(keyPath, 'a private key without a passphrase', (bytes) =>
    createPrivateKey({ key: bytes, passphrase: '' }),
  );
  if (!certificate.checkPrivateKey(privateKey)) throw new PlainError(`${keyPath} is not the key of ${certPath}.`);
  if (Date.parse(certificate.validTo) < Date.now()) {
    warn(`The certificate ${certPath} ran out on ${certificate.validTo}, so browsers will refuse it.`);
  }
  return { cert, key };
}

/** The first name under which browsers on other computers will accept it. */
export const nameIn = ({ cert }: Certificate): string | undefined =>
  /(?:^|, )DNS:(?!localhost(?:,|$))([\w.-]+)/.exec(new X509Certificate(cert).subjectAltName ?? '')?.[1];
