import type { Role } from '@tutti/protocol';
import { msg } from '@tutti/words';
import * as openid from 'openid-client';
import { Refusal } from '../../base/errors/refusal.ts';
import { offersChoice, vouchedAddress, type Claims } from './domains.ts';

export interface SchoolSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** A role with no domains cannot sign in this way. */
  domains: Record<Role, string[]>;
  /** Tutti's page that the provider sends the browser back to. */
  returnUrl: string;
}

/** What ties the provider's answer to the browser that asked. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export interface SchoolAccount {
  /** The provider and its own lasting name for the account. */
  subject: string;
  address?: { email: string; domain: string };
  name?: string;
}

export interface Provider {
  begin(role: Role): Promise<{ url: string; checks: Checks }>;
  /** `query` is that of the address which the browser came back to. */
  finish(query: string, checks: Checks): Promise<SchoolAccount>;
}

const PATIENCE_SECONDS = 10;

/** The provider is first asked when someone signs in, so that Tutti starts without the internet. */
export function openIdProvider(settings: SchoolSettings, onFault: (fault: unknown) => void): Provider {
  const { issuer, clientId, clientSecret, returnUrl } = settings;
  let discovered: Promise<openid.Configuration> | undefined;

  /** Providers take the secret in a header unless they say otherwise, but Microsoft and Google prefer it in the body. */
  const authenticate: openid.ClientAuth = (server, ...request) => {
    const takesHeader = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
    const method = takesHeader && !offersChoice(issuer) ? openid.ClientSecretBasic : openid.ClientSecretPost;
    return method(clientSecret)(server, ...request);
  };

  function configuration(): Promise<openid.Configuration> {
    // The settings allow plain http only on this machine.
    const execute = issuer.startsWith('http:') ? [openid.allowInsecureRequests] : [];
    discovered ??= openid
      .discovery(new URL(issuer), clientId, undefined, authenticate, { execute, timeout: PATIENCE_SECONDS })
      .catch((error: unknown) => {
        discovered = undefined;
        onFault(error);
        throw new Refusal(
          503,
          'school-sign-in-away',
          msg('The school’s sign-in cannot be reached. Try again, or sign in the usual way.'),
        );
      });
    return discovered;
  }

  async function claimsOf(query: string, { state, nonce, verifier }: Checks): Promise<Claims & { sub: string }> {
    const config = await configuration();
    const tokens = await openid.authorizationCodeGrant(config, Object.assign(new URL(returnUrl), { search: query }), {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const claims = tokens.claims()!;
    if (vouchedAddress(issuer, claims) || !config.serverMetadata().userinfo_endpoint) return claims;
    return { ...(await openid.fetchUserInfo(config, tokens.access_token, claims.sub)), ...claims };
  }

  return {
    async begin(role) {
      const checks = {
        state: openid.randomState(),
        nonce: openid.randomNonce(),
        verifier: openid.randomPKCECodeVerifier(),
      };
      const url = openid.buildAuthorizationUrl(await configuration(), {
        redirect_uri: returnUrl,
        // Microsoft gives the user name only with the profile.
        // eslint-disable-next-line lingui/no-unlocalized-strings -- names in the protocol
        scope: role === 'teacher' || issuer.includes('microsoftonline') ? 'openid email profile' : 'openid email',
        // At a shared computer, the last child may still be signed in there.
        prompt: offersChoice(issuer) ? 'select_account' : 'login',
        state: checks.state,
        nonce: checks.nonce,
        code_challenge: await openid.calculatePKCECodeChallenge(checks.verifier),
        code_challenge_method: 'S256',
      });
      return { url: url.href, checks };
    },

    async finish(query, checks) {
      try {
        const claims = await claimsOf(query, checks);
        const name = typeof claims.name === 'string' ? claims.name : undefined;
        return { subject: `${String(claims.iss)} ${claims.sub}`, address: vouchedAddress(issuer, claims), name };
      } catch (error) {
        if (error instanceof Refusal) throw error;
        const { error: reason, code, message } = error as { error?: string; code?: string; message: string };
        if (reason === 'access_denied')
          throw new Refusal(
            403,
            'school-sign-in-denied',
            msg('The sign-in was cancelled, or the school does not allow it.'),
          );
        // Not the error itself, which holds what the provider said about the person.
        onFault(new Error(`School sign-in failed: ${reason ?? code}: ${message}`));
        throw new Refusal(
          403,
          'school-sign-in-failed',
          msg('The school’s sign-in did not work. Try again, or sign in the usual way.'),
        );
      }
    },
  };
}
