import { lazy } from 'react';

export { SetUpPage } from './set-up-page.tsx';
export { LinkSignInPage, SignInPage } from './sign-in-page.tsx';
export { NotLoaded, TeacherPage } from './teacher-page.tsx';

export const ColleaguesPage = lazy(() => import('./colleagues-page.tsx'));
export { noteRestored } from './restored-notice.tsx';
