import { createRoot } from 'react-dom/client';
import { applyAppearance } from '../base/state/preferences.ts';
import { App } from './app.tsx';
import '../base/styles/themes.css';
import '../base/styles/base.css';
import '../base/styles/pages.css';

applyAppearance();
const root = document.getElementById('app');
if (root) createRoot(root).render(<App />);
