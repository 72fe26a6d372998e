import type { PieceVersion } from '@tutti/protocol/piece-schemas';
import type { Analysis } from '@tutti/sessions';
import { Fragment, type ReactElement } from 'react';
import { Name, named, Said } from '../../base/controls/name.tsx';
import { loopWords, VERDICT_WORDS } from '../../base/words/timing.ts';
import { t } from '../../base/words/translate.ts';
import { figure, threadLabel } from '../../base/words/words.ts';
import { FactList, type Fact } from './fact-list.tsx';
import { howLong } from './words.ts';
import './pieces.css';

export type Version = PieceVersion<Analysis>;

/** The schema leaves analyses open, because stored ones outlive changes to the analyser. */
export const asVersion = (reply: PieceVersion<unknown>): Version => reply as Version;

const GRAVEST_FIRST = ['error', 'deadlock', 'may-deadlock', 'unknown', 'ok'] as const;

/** What the analyser and a run found out about a version. */
export function VersionFacts({
  version: { bpm, barLength, syncRule, measurement, analyses },
}: {
  version: Pick<Version, 'bpm' | 'barLength' | 'syncRule' | 'measurement' | 'analyses'>;
}): ReactElement {
  const { length, sounds, errors } = measurement;
  const gravest = GRAVEST_FIRST.find((verdict) => analyses.some((analysis) => analysis.verdict === verdict)) ?? 'ok';
  const loops = analyses.flatMap(({ threads }) => threads).filter(({ period }) => period);
  const facts: Fact[] = [
    [t('Length'), howLong(length)],
    [
      t('Tempo'),
      t('{bpm, number} bpm, {barLength, plural, one {# beat} other {# beats}} in a bar', { bpm, barLength }),
    ],
    [
      t('Sounds'),
      sounds.length === 0 ? t('None') : `${figure(sounds.length)}: ${sounds.map(({ name }) => name).join(', ')}`,
    ],
    [
      t('Loops'),
      loops.length > 0 &&
        loops.map((loop, index) => (
          <Fragment key={index}>
            {index > 0 && ', '}
            <Name>{threadLabel(loop)}</Name> ({loopWords(loop) ?? t('no fixed length')})
          </Fragment>
        )),
    ],
    [
      t('Cues'),
      `${VERDICT_WORDS[errors.length > 0 ? 'error' : gravest]} ${t('The sync rule is “{syncRule}”.', { syncRule })}`,
    ],
  ];
  return <FactList facts={facts} />;
}

/** Errors, and each `sync` that nothing in the piece answers. */
export function VersionProblems({
  version: { parts, warnings, measurement },
}: {
  version: Version;
}): ReactElement | undefined {
  const problems = [...measurement.errors, ...warnings];
  if (problems.length === 0) return undefined;
  return (
    <div className="piece-warning">
      {warnings.length > 0 && (
        <p>
          <b>{t('A saved piece plays on its own.')}</b>{' '}
          {t('If a sync waits for a classmate’s cue, save their part with yours as a band, or send the cue yourself.')}
        </p>
      )}
      <ul>
        {problems.map(({ part, line, ...words }, index) => (
          <li key={index}>
            <b>
              {parts.length > 1
                ? named('{name}, line {line}', { name: parts[part]?.name, line })
                : t('Line {line}', { line })}
              :
            </b>{' '}
            <Said words={words} />
          </li>
        ))}
      </ul>
    </div>
  );
}
