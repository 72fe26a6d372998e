import { focusManager, keepPreviousData, QueryClient, useQuery } from '@tanstack/react-query';
import { ApiError, request } from './api.ts';
import type { Input, PathFor, Reply } from './routes.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The next person at this computer must not be shown what the last one loaded.
      gcTime: 0,
      // A classroom's server can be in reach of a browser that believes itself offline.
      networkMode: 'always',
      retry: false,
    },
  },
});

/** A teacher often has two windows side by side, so coming back to one counts, and not only uncovering it. */
export function refreshOnFocus(): void {
  focusManager.setEventListener((onFocus) => {
    const listener = (): void => onFocus();
    const listening = new AbortController();
    for (const type of ['focus', 'visibilitychange']) addEventListener(type, listener, { signal: listening.signal });
    return () => listening.abort();
  });
}

export type Loaded<Value, Failure = ApiError> =
  { state: 'loading' } | { state: 'failed'; error: Failure } | { state: 'ready'; value: Value };

export interface LoadOptions {
  /** Loads again this often while the page can be seen, and on coming back to it. */
  refreshSeconds?: number;
  /** When the key changes, the last value stays until the next has come. */
  keepsLast?: boolean;
  enabled?: boolean;
}

/**
 * Loads a value when a component appears, and again whenever the second result is called. Components that give the
 * same key share it. A refresh that fails leaves the last value, unless the server has refused it for good.
 */
export function useLoaded<Value, Failure extends Error = ApiError>(
  key: unknown[],
  load: () => Promise<Value>,
  { refreshSeconds, keepsLast, enabled }: LoadOptions = {},
): [Loaded<Value, Failure>, () => void] {
  const { data, error, refetch } = useQuery<Value, Failure>({
    queryKey: key,
    queryFn: load,
    enabled,
    placeholderData: keepsLast ? keepPreviousData : undefined,
    refetchInterval: refreshSeconds && 1000 * refreshSeconds,
    refetchOnWindowFocus: refreshSeconds !== undefined,
  });
  const reload = (): void => void refetch();
  const isRefused = error instanceof ApiError && !error.mayPass;
  if (data !== undefined && !isRefused) return [{ state: 'ready', value: data }, reload];
  return [error ? { state: 'failed', error } : { state: 'loading' }, reload];
}

type QueryArgs<P extends PathFor<'get'>> =
  object extends Input<'get', P>
    ? [input?: Input<'get', P>, options?: LoadOptions]
    : [input: Input<'get', P>, options?: LoadOptions];

/** `useLoaded` for one route. */
export function useApi<P extends PathFor<'get'>>(
  route: P,
  ...[input, options]: QueryArgs<P>
): [Loaded<Reply<'get', P>>, () => void] {
  const load = (): Promise<Reply<'get', P>> => request('get', route, input) as Promise<Reply<'get', P>>;
  return useLoaded([route, input ?? {}], load, options);
}

/** Loads a route again for every component that shows it. */
export const refresh = (route: PathFor<'get'>): Promise<void> => queryClient.invalidateQueries({ queryKey: [route] });
