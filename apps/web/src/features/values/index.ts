import { lazy } from 'react';

export const ValueTool = lazy(() => import('./value-tool.tsx'));
