import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { applyAppearance } from './preferences.ts';
import './styles/themes.css';
import './styles/base.css';
import './styles/pages.css';

applyAppearance();
const root = document.getElementById('app');
if (root) createRoot(root).render(<App />);
