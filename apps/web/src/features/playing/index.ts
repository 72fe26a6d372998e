export { CuesPanel } from './cues-panel.tsx';
export { LiveTimeline } from './live-timeline.tsx';
export { LogPanel } from './log-panel.tsx';
export { ScopePanel } from './scope-panel.tsx';
export { TimelinePanel } from './timeline-panel.tsx';
