import type { Role } from '@tutti/protocol';
import { Download } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { getFile, post } from '../../base/api/api.ts';
import { Menu } from '../../base/controls/menu.tsx';
import { download } from '../../base/files/download.ts';
import { t } from '../../base/words/translate.ts';
import { followRender, WAITING, type RenderProgress } from './follow-render.ts';
import { RenderMeter } from './render-meter.tsx';
import type { Version } from './version-facts.tsx';

interface DownloadsProps {
  version: Version;
  title: string;
  role: Role;
  /** Shows what the work throws. */
  attempt: (work: () => Promise<unknown>) => void;
}

export function Downloads({ version, title, role, attempt }: DownloadsProps): ReactElement {
  const [progress, setProgress] = useState<RenderProgress>();
  const following = useRef<AbortController>(undefined);
  useEffect(() => () => following.current?.abort(), []);
  const path = { versionId: version.id };
  const query = { role };
  const save = async (name: string, file: Promise<Blob>): Promise<void> => download(name, await file);

  async function saveSound(format: 'wav' | 'mp3'): Promise<void> {
    following.current?.abort();
    const { signal } = (following.current = new AbortController());
    const sound = { path, query: { role, format } };
    setProgress(WAITING);
    try {
      await followRender(() => post('/versions/{versionId}/render', sound), setProgress, signal);
      setProgress({ words: t('Downloading…') });
      await save(`${title}.${format}`, getFile('/versions/{versionId}/sound', sound));
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (!signal.aborted) setProgress(undefined);
    }
  }

  const files: [string, () => Promise<void>][] = [
    [t('Code (.rb)'), () => save(`${title}.rb`, getFile('/versions/{versionId}/program', { path, query }))],
    [t('Sound, best quality (WAV)'), () => saveSound('wav')],
    [t('Sound, small file (MP3)'), () => saveSound('mp3')],
    [t('Notes and drums (MIDI)'), () => save(`${title}.mid`, getFile('/versions/{versionId}/midi', { path, query }))],
    ...version.samples.map(({ id, name }): (typeof files)[0] => [
      t('The sample :{name}', { name }),
      () =>
        save(
          `${name}.wav`,
          getFile('/versions/{versionId}/samples/{sampleId}', { path: { ...path, sampleId: id }, query }),
        ),
    ]),
  ];
  return (
    <>
      <Menu label={t('Download')} icon={<Download />} named>
        {files.map(([label, work]) => (
          <button key={label} className="button quiet" onClick={() => attempt(work)}>
            {label}
          </button>
        ))}
      </Menu>
      {progress && <RenderMeter {...progress} />}
    </>
  );
}
