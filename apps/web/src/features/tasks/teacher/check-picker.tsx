import { SCALES } from '@tutti/checks';
import { PIECE_LIMITS, TONICS, type TaskCheck, type TaskScale } from '@tutti/protocol';
import type { ReactElement, ReactNode } from 'react';
import { Select } from '../../../base/controls/controls.tsx';
import { rich } from '../../../base/controls/name.tsx';
import { say, t } from '../../../base/words/translate.ts';

/** Each check's label, and how it starts out. */
const CHOICES: [string, TaskCheck][] = [
  [t('A loop'), { kind: 'loop' }],
  [t('A function'), { kind: 'function' }],
  [t('Chance', undefined, 'randomness'), { kind: 'chance' }],
  [t('No deadlock'), { kind: 'noDeadlock' }],
  [t('Different sounds'), { kind: 'sounds', count: 3 }],
  [t('In a scale'), { kind: 'scale', tonic: 'C', scale: 'major' }],
  [t('Shortest length'), { kind: 'shortest', seconds: 8 }],
  [t('Longest length'), { kind: 'longest', seconds: 60 }],
];

const TONIC_OPTIONS = Object.fromEntries(TONICS.map((tonic) => [tonic, tonic])) as Record<
  (typeof TONICS)[number],
  string
>;
const SCALE_OPTIONS = Object.fromEntries(Object.entries(SCALES).map(([key, { name }]) => [key, say(name)])) as Record<
  TaskScale,
  string
>;

function Details({
  label,
  check,
  onChange,
}: {
  label: string;
  check: TaskCheck;
  onChange: (check: TaskCheck) => void;
}): ReactNode {
  const number = (name: string, value: number, max: number, changed: (value: number) => TaskCheck): ReactElement => (
    <input
      type="number"
      aria-label={name}
      min={1}
      max={max}
      required
      defaultValue={value}
      onChange={({ target }) => onChange(changed(target.valueAsNumber))}
    />
  );
  switch (check.kind) {
    case 'sounds':
      return rich('at least {input}', {
        input: number(t('Fewest sounds'), check.count, 100, (count) => ({ ...check, count })),
      });
    case 'shortest':
    case 'longest':
      return rich('{input} seconds', {
        input: number(t('{label}, in seconds', { label }), check.seconds, PIECE_LIMITS.seconds, (seconds) => ({
          ...check,
          seconds,
        })),
      });
    case 'scale':
      return (
        <>
          <Select
            label={t('First note of the scale')}
            value={check.tonic}
            holdsNames
            options={TONIC_OPTIONS}
            onChange={(tonic) => onChange({ ...check, tonic })}
          />
          <Select
            label={t('Kind of scale')}
            value={check.scale}
            holdsNames
            options={SCALE_OPTIONS}
            onChange={(scale) => onChange({ ...check, scale })}
          />
        </>
      );
    default:
      return undefined;
  }
}

export function CheckPicker({
  checks,
  onChange,
}: {
  checks: TaskCheck[];
  onChange: (checks: TaskCheck[]) => void;
}): ReactElement {
  const picked = (kind: TaskCheck['kind']): TaskCheck | undefined => checks.find((check) => check.kind === kind);
  const replace = (kind: TaskCheck['kind'], check?: TaskCheck): void =>
    onChange(CHOICES.flatMap(([, first]) => (first.kind === kind ? check : picked(first.kind)) ?? []));
  return (
    <fieldset className="form task-checks">
      <legend>{t('Tutti checks that it plays, and that it has')}</legend>
      {CHOICES.map(([label, first]) => {
        const check = picked(first.kind);
        return (
          <div key={label}>
            <label className="tick">
              <input
                type="checkbox"
                checked={check !== undefined}
                onChange={() => replace(first.kind, check ? undefined : first)}
              />
              {label}
            </label>
            {check && <Details label={label} check={check} onChange={(changed) => replace(first.kind, changed)} />}
          </div>
        );
      })}
    </fieldset>
  );
}
