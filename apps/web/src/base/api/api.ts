import { useEffect, useState } from 'react';

export class ApiError extends Error {
  /** 0 when the server could not be reached. */
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const UNREACHABLE = 'Tutti cannot be reached. Check the Wi-Fi, and try again.';

async function read<Result>(response: Response | undefined): Promise<Result> {
  const body: unknown = await response?.json().catch(() => undefined);
  if (!response || body === undefined) throw new ApiError(0, UNREACHABLE);
  if (!response.ok) throw new ApiError(response.status, (body as { message: string }).message);
  return body as Result;
}

const call = async <Result>(path: string, init?: RequestInit): Promise<Result> =>
  read(await fetch(`/api${path}`, init).catch(() => undefined));

export const get = <Result>(path: string): Promise<Result> => call(path);

export async function getFile(path: string): Promise<Blob> {
  const response = await fetch(`/api${path}`).catch(() => undefined);
  return (response?.ok ? response.blob() : read<never>(response)).catch((error: unknown) => {
    throw error instanceof ApiError ? error : new ApiError(0, UNREACHABLE);
  });
}

export const post = <Result>(path: string, body: object): Promise<Result> =>
  call(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

export const upload = <Result>(path: string, file: Blob): Promise<Result> =>
  call(path, { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body: file });

export const remove = (path: string): Promise<unknown> => call(path, { method: 'DELETE' });

export const erase = (path: string): Promise<object> => call(path, { method: 'DELETE' });

export type Loaded<Value> =
  { state: 'loading' } | { state: 'failed'; error: ApiError } | { state: 'ready'; value: Value };

/** Gets a path when a component appears, and again whenever the second result is called. */
export function useApi<Value>(path: string): [Loaded<Value>, () => void] {
  const [loaded, setLoaded] = useState<Loaded<Value>>({ state: 'loading' });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let wanted = true;
    get<Value>(path).then(
      (value) => wanted && setLoaded({ state: 'ready', value }),
      (error: ApiError) => wanted && setLoaded({ state: 'failed', error }),
    );
    return () => {
      wanted = false;
    };
  }, [path, round]);
  return [loaded, () => setRound((count) => count + 1)];
}
