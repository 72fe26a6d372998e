import { BIN_DAYS } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Picker } from '../../base/controls/controls.tsx';
import { Name } from '../../base/controls/name.tsx';
import { counted, dayOf } from '../../base/words/words.ts';

const MONTHS = [6, 12, 18, 24, 36, 60];

/** The administrator's choice of how long a class that nobody uses is kept. */
export function IdleClasses(): ReactElement | undefined {
  const [loaded, reload] = useApi('/idle-classes');
  const [attempt, problem] = useAttempt();
  if (loaded.state !== 'ready') return undefined;
  const { months, warned } = loaded.value;
  const choices = [...new Set(months === null ? MONTHS : [...MONTHS, months])].sort((a, b) => a - b);
  const choose = (chosen: string): void =>
    attempt(post('/idle-classes', { body: { months: chosen === 'for ever' ? null : parseInt(chosen) } }).then(reload));
  return (
    <section className="card" aria-label="Idle classes">
      <h2>Idle classes</h2>
      <Picker
        label="Keep a class that nobody uses"
        value={months === null ? 'for ever' : `${months} months`}
        options={{
          'for ever': 'For ever',
          ...Object.fromEntries(choices.map((each) => [`${each} months`, `For ${counted(each, 'month')}`])),
        }}
        onChange={choose}
      />
      <p className="muted">
        Its teachers see a warning among their classes for 30 days first. Then it waits {BIN_DAYS} days in their bin.
      </p>
      <Problem>{problem}</Problem>
      <ul>
        {warned.map(({ name, teacher, binnedAt }, index) => (
          <li key={index}>
            <Name>{name}</Name>, taught by <Name>{teacher}</Name>, goes to the bin on {dayOf(binnedAt)}.
          </li>
        ))}
      </ul>
    </section>
  );
}
