import type { Analysis } from '@tutti/sessions';
import { useRoom } from '../room/room-context.ts';
import { Store, useStore } from '../store.ts';

const NONE = new Store<Analysis | undefined>(undefined);

/** Of the text in the editor, as it was when the typing last paused. */
export const useAnalysis = (): Analysis | undefined => useStore(useRoom().editor?.analysis ?? NONE);
