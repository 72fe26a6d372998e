import type { PupilSummary } from '@tutti/protocol/schemas';
import type { ClassDetail } from '@tutti/protocol/schemas';
import { isolated } from '@tutti/words';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { Picker } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { named } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';

interface Props {
  group: ClassDetail;
  pupil: PupilSummary;
  onMerged: () => void;
  onClose: () => void;
}

/** For a child who has joined under two names. */
export function MergeDialog({ group, pupil, onMerged, onClose }: Props): ReactElement {
  const others = group.pupils.filter(({ id }) => id !== pupil.id);
  const [into, choose] = useState('');
  const kept = others.find(({ id }) => id === into);

  async function merge(): Promise<void> {
    if (!kept) throw new Error(t('Choose the other name first.'));
    await post('/classes/{classId}/pupils/{pupilId}/merge', {
      path: { classId: group.id, pupilId: pupil.id },
      body: { into },
    });
    onMerged();
    onClose();
  }

  return (
    <Dialog title={named('Merge {name}', { name: pupil.name })} onClose={onClose}>
      <Form action={t('Merge them')} onSubmit={merge} keeps>
        <Picker
          label={t('It is the same child as')}
          value={into}
          holdsNames
          options={{
            '': t('Choose a pupil'),
            ...Object.fromEntries(others.map(({ id, name }) => [id, isolated(name)])),
          }}
          onChange={choose}
        />
        {kept && (
          <p>
            {named(
              '<b>{kept}</b> gets all the code, pieces, sounds and tasks of both, and the name {merged} goes. They cannot be split again.',
              { kept: kept.name, merged: pupil.name, b: (words) => <b>{words}</b> },
            )}
          </p>
        )}
      </Form>
    </Dialog>
  );
}
