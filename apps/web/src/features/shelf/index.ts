import { lazy } from 'react';

export const HomePiece = lazy(() => import('./home-piece.tsx'));
export const ShelfPanel = lazy(() => import('./shelf-panel.tsx'));
