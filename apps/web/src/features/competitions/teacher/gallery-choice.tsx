import type { Entry } from '@tutti/competition/schemas';
import { NAME_LIMIT } from '@tutti/protocol';
import { useState, type ReactElement } from 'react';
import { get, post } from '../../../base/api/api.ts';
import { useLoaded } from '../../../base/api/queries.ts';
import { Form } from '../../../base/controls/form.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { t } from '../../../base/words/translate.ts';
import { EntryLink } from './entry-list.tsx';
import type { SectionProps } from './section.ts';

type Path = SectionProps['path'];

async function approvedEntries(path: Path): Promise<Entry[]> {
  const entries: Entry[] = [];
  let after: number | null | undefined;
  do {
    const page = await get('/competitions/{competitionId}/entries', {
      path,
      query: { whose: 'mine', state: 'approved', after: after ?? undefined },
    });
    entries.push(...page.items);
    after = page.next;
  } while (after !== null);
  return entries.reverse();
}

function GalleryForm({ entries, onSaved }: { entries: Entry[]; onSaved: () => void }): ReactElement {
  const [shown, setShown] = useState(() => entries.flatMap(({ id, galleryName }) => (galleryName === null ? [] : id)));
  const [saved, setSaved] = useState<number>();
  const allShown = entries.every(({ id }) => shown.includes(id));

  async function save(names: Record<string, string>): Promise<void> {
    setSaved(undefined);
    try {
      for (const { id, galleryName } of entries) {
        const displayName = shown.includes(id) ? (names[id] ?? '') : null;
        if (displayName !== galleryName)
          await post('/entries/{entryId}/gallery', { path: { entryId: id }, body: { displayName } });
      }
      setSaved(shown.length);
    } finally {
      onSaved();
    }
  }

  return (
    <Form action={t('Save the gallery')} onSubmit={save} keeps>
      <label className="tick">
        <input
          type="checkbox"
          checked={allShown}
          onChange={() => setShown(allShown ? [] : entries.map(({ id }) => id))}
        />
        <b>{t('Show them all')}</b>
      </label>
      <ul className="entry-rows">
        {entries.map((entry) => {
          const { id, number, galleryName, className } = entry;
          const isShown = shown.includes(id);
          return (
            <li key={id}>
              <input
                type="checkbox"
                aria-label={t('Show entry {number}', { number })}
                checked={isShown}
                onChange={() => setShown(isShown ? shown.filter((each) => each !== id) : [...shown, id])}
              />
              <EntryLink entry={entry} />
              <input
                name={id}
                aria-label={t('Display name for entry {number}', { number })}
                defaultValue={galleryName ?? className.slice(0, NAME_LIMIT)}
                maxLength={NAME_LIMIT}
                disabled={!isShown}
                required
              />
            </li>
          );
        })}
      </ul>
      <p role="status">
        {saved !== undefined && t('Saved. The gallery has {count, number} of your pupils’ entries.', { count: saved })}
      </p>
    </Form>
  );
}

/** All of a teacher's approved entries, to put in the gallery at one go. */
export function GalleryChoice({ path }: SectionProps): ReactElement {
  const [entries, reload] = useLoaded(['gallery-choice', path], () => approvedEntries(path));
  if (entries.state !== 'ready') return <Unready loaded={entries} />;
  return (
    <section className="card" aria-label={t('Gallery')}>
      <p className="muted">
        {t(
          'Once the results are published, anyone with the gallery’s link can hear what you tick, and read its code with names hidden. It is shown as by the name beside it.',
        )}
      </p>
      {entries.value.length === 0 ? (
        <p className="empty">{t('Your pupils have no approved entries.')}</p>
      ) : (
        <GalleryForm entries={entries.value} onSaved={reload} />
      )}
    </section>
  );
}
