import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { rich } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import type { Status } from './status.ts';

const VERDICTS: Record<Status['reach']['state'], string> = {
  reached: t('Other computers have reached Tutti here.'),
  'not-reached': t('No other computer has reached Tutti yet. Open the address on a pupil’s computer to test it.'),
  'network-changed': t(
    'This computer has changed network, so the address is new and nobody has reached it yet. Is this the school’s network?',
  ),
  'virtual-network': t(
    'This computer seems to be only on a VPN or a virtual network, which pupils cannot reach. Join the school’s Wi-Fi.',
  ),
  'no-network': t('This computer is not on a network. Join the same Wi-Fi as your pupils.'),
  'this-computer-only': t('Tutti was started for this computer only. Start it without “--host” to let a class in.'),
};

const FIREWALL_STEPS: Record<string, string> = {
  win32: t(
    'In Windows Security, choose Firewall & network protection, then Allow an app through firewall. Tick Private and Public beside Node.js.',
  ),
  darwin: t('In System Settings, choose Network, Firewall, then Options. Allow incoming connections for “node”.'),
};

export function AddressCard({ reach: { state, addresses }, system }: Status): ReactElement {
  const [address, ...others] = addresses.map((url) => url.replace(/^http:\/\//, ''));
  const isReached = state === 'reached';
  const port = (addresses[0] && new URL(addresses[0]).port) || 443;
  return (
    <section className="card">
      <h2>{t('The address for your class')}</h2>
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
          <h3>{t('If it does not open there, one of these is in the way')}</h3>
          <ul className="advice">
            <li>
              <strong>{t('The wrong network.')}</strong>{' '}
              {t('Both computers must be on the same Wi-Fi. Guest Wi-Fi and a VPN usually keep them apart.')}
            </li>
            <li>
              <strong>{t('This computer’s firewall.')}</strong>{' '}
              {FIREWALL_STEPS[system] ?? t('It must let in TCP port {port}.', { port })}
            </li>
            <li>
              <strong>{t('The school’s network.')}</strong>{' '}
              {rich('Ask your IT staff to let pupils’ computers reach {address}.', {
                address: <span translate="no">{address}</span>,
              })}
            </li>
          </ul>
        </>
      )}
      {others.length > 0 && <p className="muted">{t('This computer also has: {addresses}', { addresses: others })}</p>}
    </section>
  );
}
