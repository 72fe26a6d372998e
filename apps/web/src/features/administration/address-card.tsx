import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Status } from './status.ts';

const VERDICTS: Record<Status['reach']['state'], string> = {
  reached: 'Other computers have reached Tutti here.',
  'not-reached': 'No other computer has reached Tutti yet. Open the address on a pupil’s computer to test it.',
  'network-changed':
    'This computer has changed network, so the address is new and nobody has reached it yet. Is this the school’s network?',
  'virtual-network':
    'This computer seems to be only on a VPN or a virtual network, which pupils cannot reach. Join the school’s Wi-Fi.',
  'no-network': 'This computer is not on a network. Join the same Wi-Fi as your pupils.',
  'this-computer-only': 'Tutti was started for this computer only. Start it without “--host” to let a class in.',
};

const FIREWALL_STEPS: Record<string, string> = {
  win32:
    'In Windows Security, choose Firewall & network protection, then Allow an app through firewall. Tick Private and Public beside Node.js.',
  darwin: 'In System Settings, choose Network, Firewall, then Options. Allow incoming connections for “node”.',
};

export function AddressCard({ reach: { state, addresses }, system }: Status): ReactElement {
  const [address, ...others] = addresses.map((url) => url.replace(/^http:\/\//, ''));
  const isReached = state === 'reached';
  const port = addresses[0] && (new URL(addresses[0]).port || 443);
  return (
    <section className="card">
      <h2>The address for your class</h2>
      {address && (
        <p className="class-address" translate="no">
          {address}
        </p>
      )}
      <p className={isReached ? 'verdict good' : 'verdict doubtful'} role="status">
        {isReached ? <CircleCheck /> : <TriangleAlert />} {VERDICTS[state]}
      </p>
      {address && !isReached && (
        <>
          <h3>If it does not open there, one of these is in the way</h3>
          <ul className="advice">
            <li>
              <strong>The wrong network.</strong> Both computers must be on the same Wi-Fi. Guest Wi-Fi and a VPN
              usually keep them apart.
            </li>
            <li>
              <strong>This computer’s firewall.</strong> {FIREWALL_STEPS[system] ?? `It must let in TCP port ${port}.`}
            </li>
            <li>
              <strong>The school’s network.</strong> Ask your IT staff to let pupils’ computers reach{' '}
              <span translate="no">{address}</span>.
            </li>
          </ul>
        </>
      )}
      {others.length > 0 && <p className="muted">This computer also has: {others.join(', ')}</p>}
    </section>
  );
}
