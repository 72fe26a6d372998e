import { lazy } from 'react';

export const AdministrationPage = lazy(() => import('./administration-page.tsx'));
