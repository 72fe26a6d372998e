import { lazy } from 'react';

export { useHasCompetitions } from './pupil/use-competitions.ts';

export const GalleryPage = lazy(() => import('./gallery/gallery-page.tsx'));
export const JudgePage = lazy(() => import('./judge/judge-page.tsx'));
export const CompetitionPanel = lazy(() => import('./pupil/competition-panel.tsx'));
export const EnterVersion = lazy(() => import('./pupil/enter-version.tsx'));
export const EntryPage = lazy(() => import('./pupil/entry-page.tsx'));
export const CompetitionsPage = lazy(() => import('./teacher/competitions-page.tsx'));

export const MyCompetitions = lazy(() => import('./pupil/my-competitions.tsx'));
