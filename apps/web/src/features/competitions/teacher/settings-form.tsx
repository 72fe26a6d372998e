import { FIRST_RUBRIC, instantsOf, LIMITS, PRESETS, wallTime } from '@tutti/competition';
import type { Competition, Settings } from '@tutti/competition/schemas';
import { TITLE_LIMIT } from '@tutti/protocol';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { post } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Picker } from '../../../base/controls/controls.tsx';
import { Field, Form, Writing } from '../../../base/controls/form.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { dayOf } from '../../../base/words/words.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { BandFields, NumberField, RubricFields, RuleFields } from './settings-fields.tsx';

export const settingsOf = (competition: Competition): Settings => ({
  ...competition,
  opens: wallTime(Date.parse(competition.opensAt), competition.timeZone),
  closes: wallTime(Date.parse(competition.deadline), competition.timeZone),
});

function firstSettings(): Settings {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const day = (ms: number): string => wallTime(Date.now() + ms, timeZone).slice(0, 10);
  return {
    title: '',
    theme: '',
    timeZone,
    opens: `${day(0)}T00:00:00`,
    closes: `${day(60_000 * PRESETS.schools.openMinutes)}T17:00:00`,
    rules: PRESETS.schools.rules,
    bands: [{ id: 'all', name: t('All ages') }],
    rubric: FIRST_RUBRIC.map((criterion) => ({ ...criterion, name: say(criterion.name), hint: say(criterion.hint) })),
    judgesPerEntry: 2,
  };
}

interface Typed {
  name: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
}

interface Props {
  first: Settings;
  action: string;
  onSave: (settings: Settings) => Promise<unknown>;
  /** More fields for the first section. */
  children?: ReactNode;
}

export function SettingsForm({ first, action, onSave, children }: Props): ReactElement {
  const [settings, setSettings] = useState(first);
  const change = (changes: Partial<Settings>): void => setSettings({ ...settings, ...changes });
  const typed = (name: 'title' | 'theme' | 'opens' | 'closes'): Typed => ({
    name,
    value: settings[name],
    onChange: ({ target }) => change({ [name]: target.value }),
  });
  const [presetNote, setPresetNote] = useState<string>();
  function takePreset({ rules, openMinutes }: (typeof PRESETS)[keyof typeof PRESETS]): void {
    const { opens, timeZone } = settings;
    const from = Math.max(Date.now(), instantsOf(opens.padEnd(19, ':00'), timeZone)[0] ?? 0);
    const closes = `${wallTime(from + 60_000 * openMinutes, timeZone).slice(0, 16)}:00`;
    change({ rules, closes });
    setPresetNote(
      t('The deadline is now {time} on {date}. You can change it above.', {
        time: closes.slice(11, 16),
        date: dayOf(closes.slice(0, 10)),
      }),
    );
  }
  const zones = [...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', first.timeZone])];
  return (
    <Form action={action} onSubmit={() => onSave(settings)} keeps>
      <section className="card competition" aria-label={t('What and when')}>
        <Field label={t('Title')} maxLength={TITLE_LIMIT} placeholder={t('Summer sounds')} {...typed('title')} />
        <Writing
          label={t('Theme')}
          rows={2}
          maxLength={LIMITS.theme}
          placeholder={t('A storm comes and goes')}
          {...typed('theme')}
        />
        {children}
        <div className="field-grid">
          <Field
            label={t('Opens', undefined, 'when a competition starts')}
            type="datetime-local"
            step={1}
            {...typed('opens')}
          />
          <Field label={t('Deadline')} type="datetime-local" step={1} {...typed('closes')} />
          <Picker
            label={t('Time zone')}
            value={settings.timeZone}
            holdsNames
            options={Object.fromEntries(zones.map((zone) => [zone, zone.replaceAll('_', ' ')]))}
            onChange={(timeZone) => change({ timeZone })}
          />
        </div>
      </section>
      <RuleFields
        rules={settings.rules}
        onChange={(rules) => change({ rules })}
        onPreset={takePreset}
        note={presetNote}
      />
      <BandFields items={settings.bands} onChange={(bands) => change({ bands })} />
      <RubricFields items={settings.rubric} onChange={(rubric) => change({ rubric })}>
        <NumberField
          label={t('Judges for each entry')}
          hint={t('With two or more, Tutti can allow for harsh and lenient judges.')}
          max={LIMITS.judgesPerEntry}
          value={settings.judgesPerEntry}
          onChange={(count) => change({ judgesPerEntry: count ?? NaN })}
        />
      </RubricFields>
    </Form>
  );
}

export function NewCompetitionPage(): ReactElement {
  const [classes] = useApi('/classes');
  const [chosen, choose] = useState<string>();
  const [, navigate] = useLocation();
  if (classes.state !== 'ready') return <NotLoaded loaded={classes} />;
  const classId = chosen ?? classes.value[0]?.id ?? '';
  const options = {
    ...Object.fromEntries(classes.value.map(({ id, name }) => [id, t('Only {name}', { name })])),
    '': t('Any teacher with its link, and any of my classes'),
  };

  async function make(settings: Settings): Promise<void> {
    const { id } = await post('/competitions', { body: { ...settings, classId: classId || null } });
    navigate(`/teach/competitions/${id}`, { replace: true });
    scrollTo(0, 0);
  }
  return (
    <TeacherPage title={t('New competition')}>
      <SettingsForm first={firstSettings()} action={t('Make the competition')} onSave={make}>
        <Picker label={t('Who it is for')} value={classId} holdsNames options={options} onChange={choose} />
      </SettingsForm>
    </TeacherPage>
  );
}
