import { lazy } from 'react';

export const PupilHome = lazy(() => import('./pupil-home.tsx'));
export { CarryOn } from './carry-on.tsx';
export { PupilButtons } from './pupil-buttons.tsx';
