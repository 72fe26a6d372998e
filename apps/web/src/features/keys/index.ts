export { KeysPanel } from './keys-panel.tsx';
