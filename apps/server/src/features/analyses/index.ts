// Every Run, stored with its analysis.
export { AnalysisProcess } from './analysis-process.ts';
export { runRoutes } from './routes.ts';
export { RunAnalyses } from './run-analyses.ts';
export { exportRuns } from './runs.ts';
