export { FirstSound } from './first-sound.tsx';
