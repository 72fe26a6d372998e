import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { WordedError } from '@tutti/words';
import { proxy, wrap } from 'comlink';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { whyNotLoaded } from '../../base/api/unreachable.ts';
import { Picker } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { download } from '../../base/files/download.ts';
import { t } from '../../base/words/translate.ts';
import type { SoundFileApi } from './sound-file-worker.ts';

const lengthWords = (seconds: number): string =>
  seconds < 60
    ? t('{count, plural, one {# second} other {# seconds}}', { count: seconds })
    : t('{count, plural, one {# minute} other {# minutes}}', { count: seconds / 60 });
const LENGTHS = Object.fromEntries([15, 30, 60, 120, 300].map((seconds) => [seconds, lengthWords(seconds)]));
const FORMATS: Record<SoundFormat, string> = { mp3: t('MP3, small enough to send'), wav: t('WAV, the best quality') };

export default function SoundFileDialog({ code, onClose }: { code: string; onClose: () => void }): ReactElement {
  const [seconds, setSeconds] = useState('30');
  const [format, setFormat] = useState<SoundFormat>('mp3');
  const [done, setDone] = useState<number>();
  const worker = useRef<Worker>(undefined);
  useEffect(() => () => worker.current?.terminate(), []);

  async function save(): Promise<void> {
    const started = new Worker(new URL('./sound-file-worker.ts', import.meta.url), { type: 'module' });
    worker.current = started;
    const failed = new Promise<never>(
      (_, reject) => (started.onerror = () => void whyNotLoaded().then((why) => reject(new Error(why)))),
    );
    setDone(0);
    try {
      const rendering = wrap<SoundFileApi>(started).render(code, Number(seconds), format, proxy(setDone));
      const made = await Promise.race([rendering, failed]);
      if (!(made instanceof Blob)) throw new WordedError(made);
      download(`${t('My music', undefined, 'the name of a file')}.${format}`, made);
      onClose();
    } finally {
      started.terminate();
      setDone(undefined);
    }
  }

  return (
    <Dialog title={t('Save as sound')} onClose={onClose}>
      <Form action={t('Make the sound file')} onSubmit={save} keeps>
        <Picker label={t('How long, at most')} value={seconds} options={LENGTHS} onChange={setSeconds} />
        <Picker
          label={t('Kind of file')}
          value={format}
          options={FORMATS}
          onChange={(kind) => setFormat(kind as SoundFormat)}
        />
        {done !== undefined && <progress aria-label={t('Making the sound')} value={done} style={{ width: '100%' }} />}
      </Form>
    </Dialog>
  );
}
