import type { Analysis } from '@tutti/sessions';
import { Store, useStore } from '../../base/state/store.ts';
import type { WitnessPlace } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';

const NONE = new Store<Analysis | undefined>(undefined);
const NOWHERE = new Store<WitnessPlace | undefined>(undefined);

/** Of the text in the editor, as it was when the typing last paused. */
export const useAnalysis = (): Analysis | undefined => useStore(useRoom().editor?.analysis ?? NONE);

/** Undefined unless Show me is open. */
export const useWitnessPlace = (): WitnessPlace | undefined => useStore(useRoom().editor?.witnessPlace ?? NOWHERE);
