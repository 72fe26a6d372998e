import { createContext, use, useState, type ReactElement, type ReactNode } from 'react';
import { PanelBoundary } from '../../../base/controls/error-boundary.tsx';
import { useStore } from '../../../base/state/store.ts';
import { useRoom } from '../../room/index.ts';
import { StretchDialog } from '../trimming/stretch-dialog.tsx';
import { SampleUploads } from './sample-uploads.ts';

const UploadsContext = createContext<SampleUploads | undefined>(undefined);

export function useUploads(): SampleUploads {
  const uploads = use(UploadsContext);
  if (!uploads) throw new Error('This component belongs in an UploadsProvider.');
  return uploads;
}

function Trimming(): ReactElement | undefined {
  const { draft } = useStore(useUploads().state);
  return draft && <StretchDialog key={draft.name} draft={draft} />;
}

/** Lets the Sounds panel and the editor add samples, and shows the waveform of one that needs a stretch. */
export function UploadsProvider({ children }: { children: ReactNode }): ReactElement {
  const { connection } = useRoom().visit;
  const [uploads] = useState(() => new SampleUploads(connection));
  return (
    <UploadsContext value={uploads}>
      {children}
      <PanelBoundary>
        <Trimming />
      </PanelBoundary>
    </UploadsContext>
  );
}
