import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { noise, type Jitter } from './network.ts';

const LOSS = 0.01;
/** TCP loses nothing. A lost packet comes this much later, and holds up those behind it. */
const RESEND_SECONDS = 0.2;

export interface Proxy {
  port: number;
  close(): void;
}

/** A TCP proxy on loopback that delays each direction as bad Wi-Fi would. */
export async function slowProxy(targetPort: number, jitter: Jitter, seed: number): Promise<Proxy> {
  let packets = 0;
  const delayMs = (): number => {
    const draw = (which: number): number => noise(seed, packets, which);
    packets++;
    return 1000 * (jitter(draw(0), draw(1)) + (draw(2) < LOSS ? RESEND_SECONDS : 0));
  };

  const forward = (from: Socket, to: Socket): void => {
    let line = Promise.resolve();
    const later = (action: () => void): void => {
      const due = new Promise((resolve) => setTimeout(resolve, delayMs()));
      line = line.then(() => due).then(action);
    };
    from.setNoDelay();
    from.on('data', (data) => later(() => to.write(data)));
    from.on('close', () => later(() => to.end())).on('error', () => to.destroy());
  };

  const server = createServer((browser) => {
    const target = connect(targetPort, '127.0.0.1');
    forward(browser, target);
    forward(target, browser);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
