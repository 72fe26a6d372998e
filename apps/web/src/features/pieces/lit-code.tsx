import type { PiecePart } from '@tutti/protocol/piece-schemas';
import { memo, type ReactElement } from 'react';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { colouredLines } from '../editor/index.ts';

/** Each line carries its part's place in the list and its number, so that a player can light it. */
export const PartCode = memo(function PartCode(props: PiecePart & { index: number; named: boolean }): ReactElement {
  const { name, text, index, named } = props;
  return (
    <div className="part-code">
      {named && (
        <b>
          <Name>{name}</Name>
        </b>
      )}
      <div role="group" aria-label={named ? t('Code of {name}', { name }) : t('Code')} tabIndex={0}>
        {colouredLines(text.trimEnd()).map((line, at) => (
          <code translate="no" key={at} data-place={`${index}:${at + 1}`}>
            {line}
          </code>
        ))}
      </div>
    </div>
  );
});

/** Lights these lines within an element, and no others. A place is `part:line`. */
export function lightLines(within: HTMLElement | null, places: string[]): void {
  const lit = new Set(places);
  for (const line of within?.querySelectorAll<HTMLElement>('.lit') ?? [])
    if (!lit.delete(line.dataset.place ?? '')) line.classList.remove('lit');
  for (const place of lit) within?.querySelector(`[data-place="${place}"]`)?.classList.add('lit');
}
