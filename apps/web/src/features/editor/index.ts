export { focusUnlessTouch, insertLines, tidyIndents } from './editing.ts';
export { noteOpenedFile, PartEditor } from './part-editor.ts';
export { CODE_TAGS, rubyLanguage, rubyMode } from './ruby-mode.ts';
export { instrumentFor } from './suggestions.ts';
export { colouredLines } from './coloured-lines.tsx';
export type { WitnessPlace } from './witness-marks.ts';
