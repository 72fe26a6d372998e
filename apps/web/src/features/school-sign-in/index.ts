export { SchoolReturnPage } from './return-page.tsx';
export { SchoolButton } from './school-button.tsx';
export { hasUnlinkedAccount, linkPupil } from './unlinked.ts';
