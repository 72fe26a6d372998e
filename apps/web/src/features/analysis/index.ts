export { plannedLanes, PlannedTimeline } from './planned-timeline.tsx';
export { SequenceChart } from './sequence-chart.tsx';
export { TypesDialog } from './types-dialog.tsx';
export { useAnalysis } from './use-analysis.ts';
