import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient, refreshOnFocus } from '../base/api/queries.ts';
import { applyAppearance } from '../base/state/preferences.ts';
import { surviveTranslation } from '../base/translation/survive-translation.ts';
import { App } from './app.tsx';
import '../base/styles/index.css';

applyAppearance();
refreshOnFocus();
const root = document.getElementById('app');
if (root) {
  surviveTranslation(root);
  createRoot(root).render(
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>,
  );
}
