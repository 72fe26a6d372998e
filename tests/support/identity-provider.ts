import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const CLIENT = { client_id: 'tutti', client_secret: 'a secret that only the two of them know' };

/** A real OpenID provider on loopback. Any address signs in, and is verified unless it begins with "unverified". */
export async function startProvider(returnUrl) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [returnUrl] }],
    cookies: { keys: ['test'] },
    ttl: { Interaction: 600, Grant: 600, Session: 600, AccessToken: 600, IdToken: 600 },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    // Its own pages load a font from the internet.
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, email) => ({
      accountId: email,
      claims: () => ({ sub: email, email, email_verified: !email.startsWith('unverified'), name: 'Mx Newcomer' }),
    }),
  });
  const serve = provider.callback();

  async function signIn(request, response) {
    const accountId = new URL(request.url, issuer).searchParams.get('email');
    if (!accountId) {
      response.setHeader('content-type', 'text/html');
      return response.end('<form><input name="email" aria-label="School address"><button>Next</button></form>');
    }
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope('openid email profile');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  server.on('request', (request, response) =>
    (request.url.startsWith('/interaction/') ? signIn : serve)(request, response),
  );

  return {
    issuer,
    clientId: CLIENT.client_id,
    clientSecret: CLIENT.client_secret,
    close: () => server.close().closeAllConnections(),
    /** Signs in as a browser would, and resolves to the query that it comes back with. */
    async visit(start, email) {
      const cookies = new Map();
      let url = start;
      while (!url.startsWith(returnUrl)) {
        const address = url.includes('/interaction/') ? `${url}?${new URLSearchParams({ email })}` : url;
        const { headers } = await fetch(address, {
          redirect: 'manual',
          headers: { cookie: [...cookies.values()].join('; ') },
        });
        for (const cookie of headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
        if (!headers.has('location')) throw new Error(`The provider stopped at ${address}.`);
        url = new URL(headers.get('location'), issuer).href;
      }
      return new URL(url).search;
    },
  };
}
