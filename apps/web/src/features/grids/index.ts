import { lazy } from 'react';

export { GridButtons, openGrid } from './grid-buttons.tsx';

export const GridPanel = lazy(() => import('./grid-panel.tsx'));
