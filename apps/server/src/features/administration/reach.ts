// A server cannot try its own firewall from outside. What it can know is whether anyone has come through.
import type { IncomingMessage, Server } from 'node:http';
import { z } from 'zod';
import { isLoopback, networkAddresses, type Interfaces, type Listening } from '../../base/network/addresses.ts';
import { bareAddress } from '../../base/network/network-of.ts';
import { isProxied } from '../../base/network/origin.ts';

export const reach = z.object({
  state: z.enum(['reached', 'not-reached', 'network-changed', 'virtual-network', 'no-network', 'this-computer-only']),
  /** For the class, the likeliest first. */
  addresses: z.array(z.string()),
});

export type Reach = z.infer<typeof reach>;

/** This machine's own addresses at which a request from another computer has arrived. */
export function watchVisitors(server: Server): ReadonlySet<string> {
  const visited = new Set<string>();
  server.on('request', ({ headers, socket: { localAddress = '', remoteAddress = '' } }: IncomingMessage) => {
    const isOwn = isLoopback(remoteAddress) || remoteAddress === localAddress;
    if (!isOwn || isProxied(headers)) visited.add(bareAddress(localAddress));
  });
  return visited;
}

export function reachOf(
  listening: Listening,
  visited: ReadonlySet<string>,
  publicUrl?: string,
  interfaces?: Interfaces,
): Reach {
  if (publicUrl) return { state: visited.size > 0 ? 'reached' : 'not-reached', addresses: [publicUrl] };
  const found = networkAddresses(listening, interfaces);
  const proven = found.filter(({ host }) => visited.has(host));
  const addresses = [...new Set([...proven, ...found])].map(({ url }) => url);
  if (isLoopback(listening.address)) return { state: 'this-computer-only', addresses };
  if (found.length === 0) return { state: 'no-network', addresses };
  if (proven.length > 0) return { state: 'reached', addresses };
  if (found.every(({ isVirtual }) => isVirtual)) return { state: 'virtual-network', addresses };
  return { state: visited.size > 0 ? 'network-changed' : 'not-reached', addresses };
}
