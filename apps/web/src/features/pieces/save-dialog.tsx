import { bandParts, isAuthor } from '@tutti/classroom';
import { TITLE_LIMIT, type PartId } from '@tutti/protocol';
import type { PieceSummary } from '@tutti/protocol/piece-schemas';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Choice } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { named } from '../../base/controls/name.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { t } from '../../base/words/translate.ts';
import { useRoom, type RoomContextValue } from '../room/index.ts';
import { rememberedPiece, rememberPiece } from './tab-pieces.ts';
import { VersionExtras } from './version-extras.tsx';
import { asVersion, VersionFacts, VersionProblems, type Version } from './version-facts.tsx';

interface Candidate {
  key: string;
  label: string;
  part: { part: PartId; text?: string };
}

/** The open tab first, then the part's other tabs, then the parts of the band, which the server reads itself. */
function candidatesIn(screen: RoomContextValue): Candidate[] {
  const { you, shown, text, parts } = screen;
  const open = text.open.get();
  const tabLabel = (number: number): string =>
    isAuthor(you, shown)
      ? t('Your tab {number}', { number })
      : t('{name}’s tab {number}', { name: shown.author.name, number });
  const tabs = [open, ...text.workspaces.filter((tab) => tab !== open && tab.text.toJSON().trim() !== '')];
  const band = you.role === 'pupil' ? bandParts(screen) : [];
  const isInBand = ({ id, band: number }: typeof shown): boolean =>
    id !== shown.id && (band.includes(id) || (number !== null && number === shown.band));
  return [
    ...tabs.map((tab) => ({
      key: `tab${tab.index}`,
      label: tabLabel(tab.index + 1),
      part: { part: shown.id, text: tab.text.toJSON() },
    })),
    ...parts
      .filter(isInBand)
      .map(({ id, author }) => ({ key: id, label: t('{name}’s part', { name: author.name }), part: { part: id } })),
  ];
}

function SaveForm({ pieces, onSaved }: { pieces: PieceSummary[]; onSaved: (version: Version) => void }): ReactElement {
  const screen = useRoom();
  const { you, room, text } = screen;
  const candidates = candidatesIn(screen);
  const [ticked, setTicked] = useState(() =>
    candidates.filter(({ part }, index) => index === 0 || part.text === undefined).map(({ key }) => key),
  );
  const parts = candidates.filter(({ key }) => ticked.includes(key)).map(({ part }) => part);
  const authorIds = new Set(parts.map(({ part }) => screen.parts.find(({ id }) => id === part)?.author.id));
  if (you.role === 'pupil') authorIds.add(you.id);
  // Work with other people is another piece, so that nobody gets a say over what they had no part in.
  const own = pieces.filter(
    ({ latest: { authors } }) => authors.length === authorIds.size && authors.every(({ id }) => authorIds.has(id)),
  );
  const [chosenId, choose] = useState(() => rememberedPiece(text));
  const pieceId = own.find(({ id }) => id === chosenId)?.id ?? '';
  const [typedTitle, setTitle] = useState<string>();

  async function save({ title = '' }: Record<string, string>): Promise<void> {
    if (parts.length === 0) throw new Error(t('Tick at least one part.'));
    const body = { title, parts, piece: pieceId || undefined };
    const version = asVersion(
      await post('/rooms/{roomId}/pieces', { path: { roomId: room.id }, query: { role: you.role }, body }),
    );
    rememberPiece(text, version.pieceId);
    onSaved(version);
  }

  return (
    <Form action={t('Save')} onSubmit={save}>
      {own.length > 0 && (
        <Choice
          label={t('Save as')}
          value={pieceId}
          holdsNames
          options={{
            '': t('A new piece'),
            ...Object.fromEntries(
              own.map(({ id, title, latest }) => [
                id,
                t('Version {number} of {title}', { number: latest.number + 1, title }),
              ]),
            ),
          }}
          onChange={choose}
        />
      )}
      <Field
        label={t('Title')}
        name="title"
        value={typedTitle ?? pieces.find(({ id }) => id === chosenId)?.title ?? ''}
        onChange={({ target }) => setTitle(target.value)}
        maxLength={TITLE_LIMIT}
        autoComplete="off"
        autoFocus={own.length === 0 || pieceId === rememberedPiece(text)}
      />
      {candidates.length > 1 && (
        <fieldset className="piece-parts">
          <legend>{t('Parts that play together')}</legend>
          {candidates.map(({ key, label }) => (
            <label key={key}>
              <input
                type="checkbox"
                checked={ticked.includes(key)}
                onChange={({ target }) =>
                  setTicked(target.checked ? [...ticked, key] : ticked.filter((each) => each !== key))
                }
              />{' '}
              {label}
            </label>
          ))}
        </fieldset>
      )}
      <small>
        {t('It is kept at {bpm, number} bpm. Your class can hear it and remix it.', { bpm: room.settings.bpm })}
      </small>
    </Form>
  );
}

export default function SavePieceDialog({
  onClose,
  onSaved,
}: {
  onClose: () => void;
  onSaved?: (version: Version) => void;
}): ReactElement {
  const { you, room } = useRoom();
  const [pieces] = useApi('/classes/{classId}/pieces', { path: { classId: room.classId }, query: { role: you.role } });
  const [saved, setSaved] = useState<Version>();

  function showSaved(version: Version): void {
    setSaved(version);
    onSaved?.(version);
  }

  return (
    <Dialog
      title={saved ? named('“{title}” is saved', { title: saved.title }) : t('Save as a piece')}
      onClose={onClose}
    >
      {saved && (
        <div className="piece">
          <p role="alert">
            {t('This is version {number}. Find it under “Pieces” in the ⋯ menu, to hear or download it.', {
              number: saved.number,
            })}
          </p>
          <VersionProblems version={saved} />
          <VersionFacts version={saved} />
          <VersionExtras version={saved} role={you.role} mayChange />
          <button
            className="button large"
            autoFocus
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}
          >
            {t('Done')}
          </button>
        </div>
      )}
      {!saved && pieces.state === 'ready' && <SaveForm pieces={pieces.value} onSaved={showSaved} />}
      {!saved && pieces.state !== 'ready' && <Unready loaded={pieces} />}
    </Dialog>
  );
}
