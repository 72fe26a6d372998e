import { programsIn } from '@tutti/lang';
import type { PartText, Workspace } from '../../base/text/part-text.ts';
import { noteOpenedFile } from '../editor/index.ts';

/** Puts each program of a file in a tab of its own, and turns to the first. */
export function openProgram(text: PartText, file: string): Workspace | undefined {
  const tabs = programsIn(file).map((code) => text.openCode(code));
  tabs.forEach(noteOpenedFile);
  if (tabs[0]) text.turnTo(tabs[0].index, true);
  return tabs[0];
}
