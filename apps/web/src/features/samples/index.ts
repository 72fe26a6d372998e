export { SoundsPanel } from './sounds-panel.tsx';
