import type { Analysis } from '@tutti/sessions';
import { Store, useStore } from '../../base/state/store.ts';
import { useRoom } from '../room/index.ts';

const NONE = new Store<Analysis | undefined>(undefined);

/** Of the text in the editor, as it was when the typing last paused. */
export const useAnalysis = (): Analysis | undefined => useStore(useRoom().editor?.analysis ?? NONE);
