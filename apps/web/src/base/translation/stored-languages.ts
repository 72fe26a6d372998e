// The languages that the server keeps. The API's client has words of its own, and so cannot be loaded yet.
import type { Role } from '@tutti/protocol';

export interface StoredLanguages {
  /** Whoever is signed in, on a page of their own. */
  person: { language: string | null } | null;
  class: string | null;
}

const PATIENCE_MS = 3000;
const NOTHING: StoredLanguages = { person: null, class: null };

function roleOfPage(): Role | undefined {
  if (/^\/teach(\/|$)/.test(location.pathname)) return 'teacher';
  return /^\/(rooms|me|entries)(\/|$)/.test(location.pathname) ? 'pupil' : undefined;
}

function call(query: Record<string, string>, request?: RequestInit): Promise<Response> {
  return fetch(`/api/language?${new URLSearchParams(query)}`, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) });
}

/** Undefined if it does not answer. */
export async function askServer(): Promise<StoredLanguages | undefined> {
  const role = roleOfPage();
  const code = /^\/join\/([^/]+)/.exec(location.pathname)?.[1];
  if (!role && !code) return NOTHING;
  try {
    const response = await call(code ? { role: 'pupil', code } : { role: role! });
    const answer = response.ok ? ((await response.json()) as StoredLanguages) : undefined;
    // At a join link, whoever used this computer last may still be signed in.
    return answer && code ? { ...answer, person: null } : answer;
  } catch {
    return undefined;
  }
}

const succeeds = (asking: Promise<Response>): Promise<boolean> =>
  asking.then(
    ({ ok }) => ok,
    () => false,
  );

export const isServerThere = (): Promise<boolean> => succeeds(call({ role: 'pupil' }));

export function storeOnServer(language: string | null): Promise<boolean> {
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ language }),
  };
  return succeeds(call({ role: roleOfPage() ?? 'pupil' }, request));
}
