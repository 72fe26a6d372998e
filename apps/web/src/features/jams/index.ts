import { lazy } from 'react';

export const JamsDialog = lazy(() => import('./jams-dialog.tsx'));
