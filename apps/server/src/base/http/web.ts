import { join } from 'node:path';
import helmet from '@fastify/helmet';
import files from '@fastify/static';
import { msg } from '@tutti/words';
import { Refusal } from '../errors/refusal.ts';
import { AUDIO_FILES } from '../installation/audio-files.ts';
import { WEB_FOLDER } from '../installation/paths.ts';
import type { App } from './types.ts';

const OVER_HTTPS = { 'strict-transport-security': 'max-age=15552000', 'cross-origin-opener-policy': 'same-origin' };

/** A first visit loads some seventy files that are no page and start no worker. They do without these, and a long policy. */
const FOR_PAGES = [
  'x-frame-options',
  'x-dns-prefetch-control',
  'x-download-options',
  'x-permitted-cross-domain-policies',
  'x-xss-protection',
];
const PLAIN_FILE = /^\/(assets\/(?![\w-]*work(er|let))[\w-]+\.(js|css|json|wasm)|audio\/\w+\/[\w-]+\.(flac|scsyndef))$/;

export async function setSecurityHeaders(app: App): Promise<void> {
  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
        // CodeMirror writes its own style elements and attributes.
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:'],
        // The page asks a media element how long a chosen file is.
        mediaSrc: ["'self'", 'blob:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
      },
    },
    // These three need HTTPS, and a classroom server has none.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  });
  app.addHook('onRequest', (request, reply, done) => {
    if (request.protocol === 'https') reply.headers(OVER_HTTPS);
    if (PLAIN_FILE.test(request.url)) {
      reply.raw.setHeader('content-security-policy', "default-src 'none'");
      for (const name of FOR_PAGES) reply.raw.removeHeader(name);
    }
    done();
  });
}

/** Serves the built pages and the sounds. Any other page address gets the app, which does its own routing. */
export async function serveWeb(app: App): Promise<void> {
  await app.register(files, { root: WEB_FOLDER, serve: false });
  const folders = [
    {
      prefix: '/assets/',
      root: join(WEB_FOLDER, 'assets'),
      maxAge: '1y',
      immutable: true,
      preCompressed: true,
      etag: false,
      lastModified: false,
    },
    { prefix: '/audio/synthdefs/', root: AUDIO_FILES.synthdefs, maxAge: '7d' },
    { prefix: '/audio/samples/', root: AUDIO_FILES.samples, maxAge: '7d' },
  ];
  for (const folder of folders) await app.register(files, { ...folder, index: false, decorateReply: false });

  app.setNotFoundHandler(({ method, url }, reply) => {
    const isPage = (method === 'GET' || method === 'HEAD') && !/^\/(api|assets|audio)\//.test(url);
    if (!isPage) throw new Refusal(404, 'not-found', msg('There is nothing here.'));
    return reply.code(200).sendFile('index.html');
  });
}
