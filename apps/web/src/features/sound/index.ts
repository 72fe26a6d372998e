export { Listening } from './listening.ts';
export type { NamedSound } from './preview.ts';
