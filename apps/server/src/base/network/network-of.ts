import { isIPv6 } from 'node:net';

/** Some proxies write `192.0.2.1:5000` or `[2001:db8::1]:5000`, and a socket may give `::ffff:192.0.2.1`. */
export const bareAddress = (address: string): string =>
  address.replace(/^\[(.*)\](:\d+)?$/, '$1').replace(/^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i, '$1');

/** One IPv6 customer has a whole /64 to choose from. */
export function networkOf(given: string): string {
  const address = bareAddress(given);
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}
