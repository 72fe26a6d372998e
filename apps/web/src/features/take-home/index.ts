import { lazy } from 'react';

export { ArrivingLinks } from './arriving-links.tsx';

export const OpenLinkDialog = lazy(() => import('./open-link-dialog.tsx'));
export const ShareDialog = lazy(() => import('./share-dialog.tsx'));
export const SoundFileDialog = lazy(() => import('./sound-file-dialog.tsx'));
