import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient, refreshOnFocus } from '../base/api/queries.ts';
import { applyAppearance } from '../base/state/preferences.ts';
import { surviveTranslation } from '../base/translation/survive-translation.ts';

/** Puts the class's app, or the home site's, on the page. */
export function mount(app: ReactElement): void {
  applyAppearance();
  refreshOnFocus();
  const root = document.getElementById('app');
  if (!root) return;
  surviveTranslation(root);
  createRoot(root).render(<QueryClientProvider client={queryClient}>{app}</QueryClientProvider>);
}
