import { ENGLISH } from '@tutti/words';
import type { FastifyRequest } from 'fastify';
import type { App } from '../http/types.ts';
import type { Languages } from './languages.ts';

const MOST_ACCEPTED = 20;

/** The tags of an Accept-Language header, the most wanted first. */
function acceptedLanguages(header = ''): string[] {
  return header
    .split(',', MOST_ACCEPTED)
    .map((entry) => entry.split(';').map((part) => part.trim()))
    .map(([tag = '', weight = 'q=1']) => ({ tag, weight: Number(weight.slice('q='.length)) }))
    .filter(({ tag, weight }) => tag !== '' && weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}

function wantedBy({ url, headers }: FastifyRequest): string[] {
  // Not from `query`, which has only what the route's schema names.
  const asked = new URLSearchParams(url.split('?')[1]).getAll('lang');
  return [...asked, ...acceptedLanguages(headers['accept-language'])];
}

/** Gives each request a `translator`, which follows `?lang=`, or else Accept-Language, or else is English. */
export function followLanguages(app: App, languages: Languages): void {
  app.decorateRequest('translator', async function (this: FastifyRequest) {
    const translator = await languages.translatorFor(wantedBy(this)).catch((fault: unknown) => this.log.error(fault));
    return translator ?? ENGLISH;
  });
}
