export { LessonsPanel } from './lessons-panel.tsx';
