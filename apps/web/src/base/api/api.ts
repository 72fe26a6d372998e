import type { RefusalBody } from '@tutti/protocol';
import { WordedError, type Worded } from '@tutti/words';
import createClient, { createFinalURL, createQuerySerializer, defaultPathSerializer } from 'openapi-fetch';
import type { InputArgs, Method, PathFor, Reply } from './routes.ts';
import { whyUnreachable } from './unreachable.ts';

export class ApiError extends WordedError {
  /** 0 when the server could not be reached. */
  constructor(
    readonly status: number,
    words: Worded,
    readonly code?: string,
  ) {
    super(words);
  }

  /** Whether the same request may succeed a little later. */
  get mayPass(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

interface AnyInput {
  path?: Record<string, unknown>;
  query?: Record<string, unknown>;
  body?: unknown;
}

const BASE_URL = '/api';

const client = createClient<Record<string, Record<Method, object>>>({ baseUrl: BASE_URL });

/** Rejects only with an `ApiError`. What is not Tutti's answer, such as a proxy's page, counts as no answer. */
export async function request(
  method: Method,
  route: string,
  { path, query, body }: AnyInput = {},
  parseAs: 'json' | 'blob' = 'json',
): Promise<unknown> {
  const isFile = body instanceof Blob;
  const options = {
    params: { path, query },
    body: method === 'post' ? (body ?? {}) : undefined,
    bodySerializer: (content: unknown) => (isFile ? content : JSON.stringify(content)),
    // The page words a refusal itself, and falls back on its English.
    headers: { 'accept-language': 'en', ...(isFile && { 'content-type': 'application/octet-stream' }) },
    parseAs,
  };
  const result = await client.request(method, route, options as never).catch(() => undefined);
  const { data, error } = (result ?? {}) as { data?: unknown; error?: RefusalBody };
  if (result && error?.message) throw new ApiError(result.response.status, error, error.code);
  if (data === undefined) throw new ApiError(0, { message: whyUnreachable() });
  return data;
}

const caller =
  <M extends Method>(method: M) =>
  <P extends PathFor<M>>(route: P, ...[input]: InputArgs<M, P>): Promise<Reply<M, P>> =>
    request(method, route, input) as Promise<Reply<M, P>>;

export const get = caller('get');
export const post = caller('post');
export const remove = caller('delete');

export const getFile = <P extends PathFor<'get'>>(route: P, ...[input]: InputArgs<'get', P>): Promise<Blob> =>
  request('get', route, inPageLanguage(input), 'blob') as Promise<Blob>;

/** A file, such as the marks sheet, is worded by the server. */
function inPageLanguage({ path, query }: AnyInput = {}): AnyInput {
  const { lang } = document.documentElement;
  return { path, query: lang === 'en' ? query : { ...query, lang } };
}

/** For a link, or an element that loads the file itself. */
export const urlOf = <P extends PathFor<'get'>>(route: P, ...[input]: InputArgs<'get', P>): string =>
  createFinalURL(route, {
    baseUrl: BASE_URL,
    params: inPageLanguage(input),
    pathSerializer: defaultPathSerializer,
    querySerializer: createQuerySerializer(),
  });
