import { lazy } from 'react';

export const Desk = lazy(() => import('./desk.tsx'));
export const Projector = lazy(() => import('./projector.tsx'));
