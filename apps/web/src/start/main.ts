import { startInLanguage } from './start-in-language.ts';

startInLanguage({ hasServer: true }, () => import('./app.tsx'));
