import type { Party, Witness } from '@tutti/sessions';
import { t } from '../../base/words/translate.ts';

/** How far someone has stepped through a run that ends in a deadlock. */
export interface WitnessPlace {
  witness: Witness;
  step: number;
}

interface WitnessMark {
  line: number;
  kind: 'sends' | 'waits' | 'stuck' | 'unsent';
  note: string;
}

const isOwn = (party: Party | null): party is Party => party !== null && party.part === undefined && party.line > 0;

/** The lines of this part that send or wait at one step. */
export function witnessMarks({ witness: { steps }, step }: WitnessPlace): WitnessMark[] {
  const current = steps[step]!;
  const now = current.t ?? Infinity;
  const marks: WitnessMark[] = [];
  if (isOwn(current.from))
    marks.push({ line: current.from.line, kind: 'sends', note: t('sends {cue}', { cue: current.cue }) });
  const waiting = new Set<string>();
  for (const [index, { from, to, cue, since }] of steps.entries()) {
    const isOver = index < step && from !== null;
    if (isOver || !isOwn(to) || since > now || (from !== null && waiting.has(to.thread))) continue;
    if (from === null && index <= step)
      marks.push({ line: to.line, kind: 'stuck', note: t('waits for {cue} for ever', { cue }) });
    else if (!waiting.has(to.thread))
      marks.push({
        line: to.line,
        kind: 'waits',
        note: index === step ? t('hears {cue}', { cue }) : t('waits for {cue}', { cue }),
      });
    waiting.add(to.thread);
  }
  for (const line of current.unsentAt ?? [])
    marks.push({ line, kind: 'unsent', note: t('would send {cue}, but does not now', { cue: current.cue }) });
  return marks;
}
