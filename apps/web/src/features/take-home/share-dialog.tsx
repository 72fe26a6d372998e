import { classSamplesIn } from '@tutti/instruments';
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { get } from '../../base/api/api.ts';
import { useLoaded } from '../../base/api/queries.ts';
import { CopyField } from '../../base/controls/copy-field.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { QrCode } from '../../base/controls/qr-code.tsx';
import { saveProgram } from '../../base/files/program-files.ts';
import { say, t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { makeLink } from './program-link.ts';
import './take-home.css';

/** With more, the squares are too small for a phone's camera. */
const LONGEST_IN_QR = 1500;

const HINTS = {
  alone: t('The code is inside the link. In class, paste the link into your part.'),
  homeSite: t('The code is inside the link, which opens at home too.'),
  school: t(
    'The code is inside the link, which may open only at school. Elsewhere, paste it into any Tutti, or take the file.',
  ),
};

async function pageFor(isAlone: boolean): Promise<{ page: string; hint: string }> {
  if (isAlone) return { page: location.origin + location.pathname, hint: HINTS.alone };
  const { url } = await get('/home-site').catch(() => ({ url: null }));
  return url ? { page: url, hint: HINTS.homeSite } : { page: `${location.origin}/alone`, hint: HINTS.school };
}

export default function ShareDialog({ code, onClose }: { code: string; onClose: () => void }): ReactElement {
  const { visit, shown } = useRoom();
  const { alone, samples } = visit.connection;
  const [made] = useLoaded<{ link: string; hint: string }, Error>(
    ['made-link', code],
    async () => {
      const { page, hint } = await pageFor(alone);
      return { link: await makeLink(page, code), hint };
    },
    { keepsLast: true },
  );

  return (
    <Dialog title={t('Take your code with you')} onClose={onClose}>
      <div className="take-home">
        {made.state === 'failed' && <p role="alert">{say(made.error)}</p>}
        {made.state === 'ready' && (
          <>
            {made.value.link.length <= LONGEST_IN_QR ? (
              <QrCode text={made.value.link} label={t('QR code of the link')} />
            ) : (
              <p>{t('This code is too long for a QR code. Use the link or the file.')}</p>
            )}
            <CopyField label={t('Link')} value={made.value.link} hint={made.value.hint} />
          </>
        )}
        {classSamplesIn(code, samples.get()).length > 0 && (
          <p className="aside warns">{t('This code uses your class’s own samples. They play only in your class.')}</p>
        )}
        <button className="button" disabled={code.trim() === ''} onClick={() => saveProgram(shown.author.name, code)}>
          <Download /> {t('Save as a file')}
        </button>
      </div>
    </Dialog>
  );
}
