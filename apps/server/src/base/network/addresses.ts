import { isIPv6, type AddressInfo, type Server } from 'node:net';
import { networkInterfaces, type NetworkInterfaceInfo } from 'node:os';
import { Server as TlsServer } from 'node:tls';

export type Interfaces = Record<string, NetworkInterfaceInfo[] | undefined>;

const VIRTUAL =
  /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tap|wg|ppp)|vEthernet|VirtualBox|VMware|VPN|WireGuard|Tailscale/i;

const isWildcard = (address: string): boolean => address === '0.0.0.0' || address === '::';
const urlOf = (host: string, port: number, secure = false): string =>
  `${secure ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}:${port}`;

export interface Listening extends AddressInfo {
  secure?: boolean;
}

/** Undefined until the server listens. */
export function listeningOf(server: Server): Listening | undefined {
  const address = server.address() as AddressInfo | null;
  return address ? { ...address, secure: server instanceof TlsServer } : undefined;
}

export const isLoopback = (address: string): boolean => /^(::1$|(::ffff:)?127\.)/.test(address);

/** The address to open on the server's own machine. */
export const localAddress = ({ address, port, secure }: Listening): string =>
  urlOf(isWildcard(address) ? 'localhost' : address, port, secure);

/** The address at which other servers can reach this one, given the one from which it reaches their database. */
export const peerAddress = ({ address, port }: AddressInfo, towardsDatabase = '127.0.0.1'): string =>
  urlOf(isWildcard(address) ? towardsDatabase : address, port);

export interface NetworkAddress {
  host: string;
  url: string;
  /** It belongs to a VPN or a virtual machine, and so is seldom the classroom's network. */
  isVirtual: boolean;
}

/** Where other machines can reach the server, the likeliest first. */
export function networkAddresses(
  { address, port, secure }: Listening,
  interfaces: Interfaces = networkInterfaces(),
): NetworkAddress[] {
  const found = (host: string, isVirtual: boolean): NetworkAddress => ({
    host,
    url: urlOf(host, port, secure),
    isVirtual,
  });
  if (!isWildcard(address)) return isLoopback(address) ? [] : [found(address, false)];
  return Object.entries(interfaces)
    .flatMap(([name, list = []]) =>
      list
        .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
        .map(({ address }) => found(address, VIRTUAL.test(name))),
    )
    .sort((one, other) => Number(one.isVirtual) - Number(other.isVirtual));
}

export const classAddresses = (listening: Listening, interfaces?: Interfaces): string[] =>
  networkAddresses(listening, interfaces).map(({ url }) => url);
