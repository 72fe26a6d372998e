import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { proxy, wrap } from 'comlink';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { whyNotLoaded } from '../../base/api/unreachable.ts';
import { Picker } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { download } from '../../base/files/download.ts';
import type { SoundFileApi } from './sound-file-worker.ts';

const LENGTHS = { 15: '15 seconds', 30: '30 seconds', 60: '1 minute', 120: '2 minutes', 300: '5 minutes' };
const FORMATS: Record<SoundFormat, string> = { mp3: 'MP3, small enough to send', wav: 'WAV, the best quality' };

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
      download(`My music.${format}`, await Promise.race([rendering, failed]));
      onClose();
    } finally {
      started.terminate();
      setDone(undefined);
    }
  }

  return (
    <Dialog title="Save as sound" onClose={onClose}>
      <Form action="Make the sound file" onSubmit={save} keeps>
        <Picker label="How long, at most" value={seconds} options={LENGTHS} onChange={setSeconds} />
        <Picker
          label="Kind of file"
          value={format}
          options={FORMATS}
          onChange={(kind) => setFormat(kind as SoundFormat)}
        />
        {done !== undefined && <progress aria-label="Making the sound" value={done} style={{ width: '100%' }} />}
      </Form>
    </Dialog>
  );
}
