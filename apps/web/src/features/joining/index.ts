export { HomePage } from './home-page.tsx';
export { JoinPage } from './join-page.tsx';
export { Asks } from './asks.tsx';
export { signOutPupil } from './presence.ts';
export { WhoIsHere } from './who-is-here.tsx';
export { notePresence } from './presence.ts';
