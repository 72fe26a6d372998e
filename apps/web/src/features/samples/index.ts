export { SoundsPanel } from './sounds-panel.tsx';
export { UploadsProvider, useUploads } from './adding/uploads-context.tsx';
export { RecordingSwitch } from './recording/recording-switch.tsx';
