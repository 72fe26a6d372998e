import { lazy } from 'react';

export const GuidePage = lazy(() => import('./guide-page.tsx'));
