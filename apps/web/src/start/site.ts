import { startInLanguage } from './start-in-language.ts';

startInLanguage({ hasServer: false }, () => import('./site-app.tsx'));
