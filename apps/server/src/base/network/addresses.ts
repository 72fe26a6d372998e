import { isIPv6, type AddressInfo } from 'node:net';
import { networkInterfaces, type NetworkInterfaceInfo } from 'node:os';

type Interfaces = Record<string, NetworkInterfaceInfo[] | undefined>;

const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tap)|vEthernet|VirtualBox|VMware/i;

const isWildcard = (address: string): boolean => address === '0.0.0.0' || address === '::';
const urlOf = (host: string, port: number): string => `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;

/** The address to open on the server's own machine. */
export const localAddress = ({ address, port }: AddressInfo): string =>
  urlOf(isWildcard(address) ? 'localhost' : address, port);

/** The address at which other servers can reach this one, given the one from which it reaches their database. */
export const peerAddress = ({ address, port }: AddressInfo, towardsDatabase = '127.0.0.1'): string =>
  urlOf(isWildcard(address) ? towardsDatabase : address, port);

/** The addresses at which other machines can reach the server, the likeliest first. */
export function classAddresses({ address, port }: AddressInfo, interfaces: Interfaces = networkInterfaces()): string[] {
  if (!isWildcard(address)) return address.startsWith('127.') || address === '::1' ? [] : [urlOf(address, port)];
  return Object.entries(interfaces)
    .sort(([one], [other]) => Number(VIRTUAL.test(one)) - Number(VIRTUAL.test(other)))
    .flatMap(([, list]) => list ?? [])
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    .map(({ address }) => urlOf(address, port));
}
