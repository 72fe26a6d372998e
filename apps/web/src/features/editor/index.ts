export { insertLines, tidyIndents } from './editing.ts';
export { PartEditor } from './part-editor.ts';
export { CODE_TAGS, rubyLanguage, rubyMode } from './ruby-mode.ts';
export { colouredLines } from './coloured-lines.tsx';
