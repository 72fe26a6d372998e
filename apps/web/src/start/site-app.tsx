// The home site, which `tutti site` writes: "Try it on your own", with no server behind it.
import { lazy, Suspense } from 'react';
import { Router } from 'wouter';
import { memoryLocation } from 'wouter/memory-location';
import { PageBoundary } from '../base/controls/error-boundary.tsx';
import { Waiting } from '../base/controls/page.tsx';
import { t } from '../base/words/translate.ts';
import { OfflineStatus } from '../features/offline/index.ts';
import { mount } from './mount.tsx';

const RoomPage = lazy(() => import('./room-page.tsx'));

/** It has one page, wherever that is, so every link leads there. */
const { hook } = memoryLocation({ static: true });

export const start = (): void =>
  mount(
    <Router hook={hook} hrefs={() => location.pathname}>
      <PageBoundary>
        <Suspense fallback={<Waiting>{t('Loading…')}</Waiting>}>
          <RoomPage role="pupil" inHeader={<OfflineStatus />} />
        </Suspense>
      </PageBoundary>
    </Router>,
  );
