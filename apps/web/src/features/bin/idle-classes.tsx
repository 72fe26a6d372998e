import { BIN_DAYS } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Picker } from '../../base/controls/controls.tsx';
import { Name, rich } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { dayOf } from '../../base/words/words.ts';

const MONTHS = [6, 12, 18, 24, 36, 60];

/** The administrator's choice of how long a class that nobody uses is kept. */
export function IdleClasses(): ReactElement | undefined {
  const [loaded, reload] = useApi('/idle-classes');
  const [attempt, problem] = useAttempt();
  if (loaded.state !== 'ready') return undefined;
  const { months, warned } = loaded.value;
  const choices = [...new Set(months === null ? MONTHS : [...MONTHS, months])].sort((a, b) => a - b);
  const choose = (chosen: string): void =>
    attempt(post('/idle-classes', { body: { months: chosen === 'always' ? null : parseInt(chosen) } }).then(reload));
  return (
    <section className="card" aria-label={t('Idle classes')}>
      <h2>{t('Idle classes')}</h2>
      <Picker
        label={t('Keep a class that nobody uses')}
        value={months === null ? 'always' : `${months}m`}
        options={{
          always: t('For ever'),
          ...Object.fromEntries(
            choices.map((each) => [
              `${each}m`,
              t('For {count, plural, one {# month} other {# months}}', { count: each }),
            ]),
          ),
        }}
        onChange={choose}
      />
      <p className="muted">
        {t(
          'Its teachers see a warning among their classes for 30 days first. Then it waits {days, plural, one {# day} other {# days}} in their bin.',
          { days: BIN_DAYS },
        )}
      </p>
      <Problem>{problem}</Problem>
      <ul>
        {warned.map(({ name, teacher, binnedAt }, index) => (
          <li key={index}>
            {rich('{name}, taught by {teacher}, goes to the bin on {date}.', {
              name: <Name>{name}</Name>,
              teacher: <Name>{teacher}</Name>,
              date: dayOf(binnedAt),
            })}
          </li>
        ))}
      </ul>
    </section>
  );
}
