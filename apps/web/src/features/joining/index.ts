export { HomePage } from './home-page.tsx';
export { JoinPage } from './join-page.tsx';
