export { plannedLanes, PlannedTimeline } from './planned-timeline.tsx';
export { SequenceChart } from './sequence-chart.tsx';
export { TypesDialog } from './types-dialog.tsx';
export { useAnalysis, useWitnessPlace } from './use-analysis.ts';
export { WitnessSteps } from './witness-steps.tsx';
