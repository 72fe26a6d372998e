import { useApi } from '../api/queries.ts';

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)$/;

/** Where other computers find Tutti, the likeliest first: this page's origin, unless that means "this computer". */
export function useOrigins(): { origins: [string, ...string[]]; unreachable: boolean } {
  const [found] = useApi('/addresses');
  const local = LOOPBACK.test(location.hostname) && found.state === 'ready';
  const [first, ...others] = local ? found.value : [];
  return { origins: [first ?? location.origin, ...others], unreachable: local && first === undefined };
}
