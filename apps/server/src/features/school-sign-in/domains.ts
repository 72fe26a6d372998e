export type Claims = Record<string, unknown>;

const GOOGLE = 'accounts.google.com';
const MICROSOFT = 'login.microsoftonline.com';

/** These two can list the accounts that a browser knows, to choose from. */
export const offersChoice = (issuer: string): boolean => [GOOGLE, MICROSOFT].includes(new URL(issuer).host);

const textOf = (claim: unknown): string | undefined => (typeof claim === 'string' ? claim.toLowerCase() : undefined);

/** The address of an account, and the domain that the provider vouches for. Undefined if it vouches for none. */
export function vouchedAddress(issuer: string, claims: Claims): { email: string; domain: string } | undefined {
  const { host } = new URL(issuer);
  // Microsoft's `email` can be set to anything, but a user name must be in a domain that the school has proved.
  const email = textOf(host === MICROSOFT ? claims.preferred_username : claims.email);
  if (!email?.includes('@')) return undefined;
  if (host !== MICROSOFT && String(claims.email_verified) !== 'true') return undefined;
  // A private Google account can have a school's address. Only the school's own have `hd`.
  if (host === GOOGLE && !claims.hd) return undefined;
  return { email, domain: email.slice(email.lastIndexOf('@') + 1) };
}
