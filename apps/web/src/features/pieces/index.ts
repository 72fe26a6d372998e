import { lazy } from 'react';

export { FactList, type Fact } from './fact-list.tsx';
export { followRender } from './follow-render.ts';
export { lightLines, PartCode } from './lit-code.tsx';
export { PiecePlayer, type SoundSource } from './piece-player.tsx';
export { VersionExtrasContext, type VersionExtrasProps } from './version-extras.tsx';
export type { Version } from './version-facts.tsx';

export const ClassPiecesPage = lazy(() => import('./class-pieces-page.tsx'));
export const PiecePage = lazy(() => import('./piece-page.tsx'));
export const PiecesDialog = lazy(() => import('./pieces-dialog.tsx'));
export const SavePieceDialog = lazy(() => import('./save-dialog.tsx'));
export { PieceList } from './piece-list.tsx';
export { PieceView, type Shown } from './piece-view.tsx';
