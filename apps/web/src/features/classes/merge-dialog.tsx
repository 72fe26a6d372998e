import type { PupilSummary } from '@tutti/protocol/schemas';
import type { ClassDetail } from '@tutti/protocol/schemas';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { Picker } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { Name } from '../../base/controls/name.tsx';
import { isolated } from '../../base/words/words.ts';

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
    if (!kept) throw new Error('Choose the other name first.');
    await post('/classes/{classId}/pupils/{pupilId}/merge', {
      path: { classId: group.id, pupilId: pupil.id },
      body: { into },
    });
    onMerged();
    onClose();
  }

  return (
    <Dialog
      title={
        <>
          Merge <Name>{pupil.name}</Name>
        </>
      }
      onClose={onClose}
    >
      <Form action="Merge them" onSubmit={merge} keeps>
        <Picker
          label="It is the same child as"
          value={into}
          holdsNames
          options={{ '': 'Choose a pupil', ...Object.fromEntries(others.map(({ id, name }) => [id, isolated(name)])) }}
          onChange={choose}
        />
        {kept && (
          <p>
            <b>
              <Name>{kept.name}</Name>
            </b>{' '}
            gets all the code, pieces, sounds and tasks of both, and the name <Name>{pupil.name}</Name> goes. They
            cannot be split again.
          </p>
        )}
      </Form>
    </Dialog>
  );
}
