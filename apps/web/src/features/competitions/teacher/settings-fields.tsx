import { LIMITS, PRESETS, type AgeBand, type Criterion, type Rules } from '@tutti/competition';
import { TITLE_LIMIT } from '@tutti/protocol';
import { Plus, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Field } from '../../../base/controls/form.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { newKey } from '../common/words.ts';

interface NumberProps {
  label: string;
  hint?: string;
  max: number;
  /** It may be left empty, for no limit. */
  optional?: boolean;
  value: number | null;
  onChange: (value: number | null) => void;
}

export function NumberField({ optional, value, onChange, ...field }: NumberProps): ReactElement {
  return (
    <Field
      {...field}
      name={field.label}
      type="number"
      min={1}
      required={!optional}
      placeholder={optional ? t('No limit') : undefined}
      value={Number.isFinite(value) ? String(value) : ''}
      onChange={({ target }) => onChange(target.value === '' ? null : target.valueAsNumber)}
    />
  );
}

const NUMBERS = {
  longest: { label: t('Longest, in seconds'), max: LIMITS.seconds },
  shortest: { label: t('Shortest, in seconds'), max: LIMITS.seconds, optional: true },
  mostLines: {
    label: t('Most lines of code'),
    max: 10_000,
    optional: true,
    hint: t('Comments and empty lines do not count.'),
  },
  leastSounds: { label: t('Fewest different sounds'), max: 100, optional: true },
  groupSize: { label: t('Most pupils in a group'), max: LIMITS.groupSize },
  entriesPerPupil: { label: t('Entries for each pupil'), max: LIMITS.entriesPerPupil },
};
const TICKS = { fadeEndless: t('Fade out an endless piece at the limit'), builtInOnly: t('Built-in samples only') };

interface RuleProps {
  rules: Rules;
  onChange: (rules: Rules) => void;
  onPreset: (preset: (typeof PRESETS)[keyof typeof PRESETS]) => void;
  /** What a preset has changed besides the rules. */
  note?: string;
}

export function RuleFields({ rules, onChange, onPreset, note }: RuleProps): ReactElement {
  const isSet = (preset: Rules): boolean =>
    Object.entries(preset).every(([name, value]) => rules[name as keyof Rules] === value);
  return (
    <section className="card" aria-label={t('Rules')}>
      <div className="button-row">
        <h2 className="grows">{t('Rules')}</h2>
        {Object.values(PRESETS).map((preset) => (
          <button
            key={preset.name}
            type="button"
            className="button small"
            aria-pressed={isSet(preset.rules)}
            onClick={() => onPreset(preset)}
          >
            {say(preset.name)}
          </button>
        ))}
      </div>
      {note && (
        <p className="aside" role="status">
          {note}
        </p>
      )}
      <div className="field-grid">
        {Object.entries(NUMBERS).map(([name, field]) => (
          <NumberField
            key={name}
            {...field}
            value={rules[name as keyof typeof NUMBERS]}
            onChange={(value) => onChange({ ...rules, [name]: value })}
          />
        ))}
      </div>
      <div className="ticks">
        {Object.entries(TICKS).map(([name, label]) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={rules[name as keyof typeof TICKS]}
              onChange={({ target }) => onChange({ ...rules, [name]: target.checked })}
            />{' '}
            {label}
          </label>
        ))}
      </div>
    </section>
  );
}

interface ListProps<Item> {
  items: Item[];
  onChange: (items: Item[]) => void;
}

interface RowsProps<Item> extends ListProps<Item> {
  words: { name: (number: number) => string; remove: (number: number) => string; add: string };
  most: number;
  blank: Omit<Item, 'id'>;
  /** The fields after the name. */
  more?: (item: Item, change: (changes: Partial<Item>) => void, number: number) => ReactNode;
}

function Rows<Item extends AgeBand>({ items, onChange, words, most, blank, more }: RowsProps<Item>): ReactElement {
  return (
    <>
      {items.map((item, index) => {
        const change = (changes: Partial<Item>): void => onChange(items.with(index, { ...item, ...changes }));
        return (
          <div key={item.id} className="field-row">
            <Field
              label={words.name(index + 1)}
              name={item.id}
              maxLength={TITLE_LIMIT}
              autoFocus={item.name === ''}
              value={item.name}
              onChange={({ target }) => change({ name: target.value } as Partial<Item>)}
            />
            {more?.(item, change, index + 1)}
            <button
              type="button"
              className="button quiet icon"
              aria-label={words.remove(index + 1)}
              disabled={items.length === 1}
              onClick={() => onChange(items.toSpliced(index, 1))}
            >
              <X />
            </button>
          </div>
        );
      })}
      <div className="button-row">
        <button
          type="button"
          className="button small"
          disabled={items.length >= most}
          onClick={() => onChange([...items, { ...blank, id: `n${newKey()}` } as Item])}
        >
          <Plus /> {words.add}
        </button>
      </div>
    </>
  );
}

const BAND_WORDS = {
  name: (number: number) => t('Band {number}', { number }, 'age band'),
  remove: (number: number) => t('Remove band {number}', { number }, 'age band'),
  add: t('Add a band', undefined, 'age band'),
};

const CRITERION_WORDS = {
  name: (number: number) => t('Criterion {number}', { number }),
  remove: (number: number) => t('Remove criterion {number}', { number }),
  add: t('Add a criterion'),
};

export function BandFields(props: ListProps<AgeBand>): ReactElement {
  return (
    <section className="card" aria-label={t('Age bands')}>
      <h2>{t('Age bands')}</h2>
      <p className="muted">{t('Each band has its own winners. Pupils choose theirs when they enter.')}</p>
      <Rows {...props} words={BAND_WORDS} most={LIMITS.bands} blank={{ name: '' }} />
    </section>
  );
}

export function RubricFields({ children, ...props }: ListProps<Criterion> & { children: ReactNode }): ReactElement {
  return (
    <section className="card" aria-label={t('Rubric')}>
      <h2>{t('Rubric')}</h2>
      <p className="muted">
        {t('Judges score each criterion from 1 to 10. One with twice the weight counts twice as much.')}
      </p>
      <Rows
        {...props}
        words={CRITERION_WORDS}
        most={LIMITS.criteria}
        blank={{ name: '', hint: '', weight: 10 }}
        more={({ id, hint, weight }, change, number) => (
          <>
            <Field
              label={t('Hint {number}', { number })}
              name={`${id}-hint`}
              required={false}
              maxLength={200}
              value={hint}
              onChange={({ target }) => change({ hint: target.value })}
            />
            <NumberField
              label={t('Weight {number}', { number })}
              max={100}
              value={weight}
              onChange={(value) => change({ weight: value ?? NaN })}
            />
          </>
        )}
      />
      {children}
    </section>
  );
}
