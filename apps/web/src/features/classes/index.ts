import { lazy } from 'react';

export { ClassesPage } from './classes-page.tsx';

export const ClassPage = lazy(() => import('./class-page.tsx'));
