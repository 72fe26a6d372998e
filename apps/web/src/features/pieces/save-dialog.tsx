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
import { isolated } from '../../base/words/words.ts';
import { useRoom, type RoomContextValue } from '../room/index.ts';
import { rememberedPiece, rememberPiece } from './tab-pieces.ts';
import { VersionExtras } from './version-extras.tsx';
import { asVersion, VersionFacts, VersionProblems, type Version } from './version-facts.tsx';

interface Candidate {
  label: string;
  part: { part: PartId; text?: string };
}

/** The open tab first, then the part's other tabs, then the parts of the band, which the server reads itself. */
function candidatesIn(screen: RoomContextValue): Candidate[] {
  const { you, shown, text, parts } = screen;
  const open = text.open.get();
  const whose = isAuthor(you, shown) ? 'Your' : `${isolated(shown.author.name)}’s`;
  const tabs = [open, ...text.workspaces.filter((tab) => tab !== open && tab.text.toJSON().trim() !== '')];
  const band = you.role === 'pupil' ? bandParts(screen) : [];
  const isInBand = ({ id, band: number }: typeof shown): boolean =>
    id !== shown.id && (band.includes(id) || (number !== null && number === shown.band));
  return [
    ...tabs.map((tab) => ({
      label: `${whose} tab ${tab.index + 1}`,
      part: { part: shown.id, text: tab.text.toJSON() },
    })),
    ...parts
      .filter(isInBand)
      .map(({ id, author }) => ({ label: `${isolated(author.name)}’s part`, part: { part: id } })),
  ];
}

function SaveForm({ pieces, onSaved }: { pieces: PieceSummary[]; onSaved: (version: Version) => void }): ReactElement {
  const screen = useRoom();
  const { you, room, text } = screen;
  const candidates = candidatesIn(screen);
  const [ticked, setTicked] = useState(() =>
    candidates.filter(({ part }, index) => index === 0 || part.text === undefined).map(({ label }) => label),
  );
  const parts = candidates.filter(({ label }) => ticked.includes(label)).map(({ part }) => part);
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
    if (parts.length === 0) throw new Error('Tick at least one part.');
    const body = { title, parts, piece: pieceId || undefined };
    const version = asVersion(
      await post('/rooms/{roomId}/pieces', { path: { roomId: room.id }, query: { role: you.role }, body }),
    );
    rememberPiece(text, version.pieceId);
    onSaved(version);
  }

  return (
    <Form action="Save" onSubmit={save}>
      {own.length > 0 && (
        <Choice
          label="Save as"
          value={pieceId}
          holdsNames
          options={{
            '': 'A new piece',
            ...Object.fromEntries(
              own.map(({ id, title, latest }) => [id, `Version ${latest.number + 1} of ${isolated(title)}`]),
            ),
          }}
          onChange={choose}
        />
      )}
      <Field
        label="Title"
        name="title"
        value={typedTitle ?? pieces.find(({ id }) => id === chosenId)?.title ?? ''}
        onChange={({ target }) => setTitle(target.value)}
        maxLength={TITLE_LIMIT}
        autoComplete="off"
        autoFocus={own.length === 0 || pieceId === rememberedPiece(text)}
      />
      {candidates.length > 1 && (
        <fieldset className="piece-parts">
          <legend>Parts that play together</legend>
          {candidates.map(({ label }) => (
            <label key={label}>
              <input
                type="checkbox"
                checked={ticked.includes(label)}
                onChange={({ target }) =>
                  setTicked(target.checked ? [...ticked, label] : ticked.filter((each) => each !== label))
                }
              />{' '}
              {label}
            </label>
          ))}
        </fieldset>
      )}
      <small>It is kept at {room.settings.bpm} bpm. Your class can hear it and remix it.</small>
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
    <Dialog title={saved ? named`“${saved.title}” is saved` : 'Save as a piece'} onClose={onClose}>
      {saved && (
        <div className="piece">
          <p role="alert">
            This is version {saved.number}. Find it under “Pieces” in the ⋯ menu, to hear or download it.
          </p>
          <VersionProblems version={saved} />
          <VersionFacts version={saved} />
          <VersionExtras version={saved} role={you.role} mayChange />
          <button
            className="button large"
            autoFocus
            onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}
          >
            Done
          </button>
        </div>
      )}
      {!saved && pieces.state === 'ready' && <SaveForm pieces={pieces.value} onSaved={showSaved} />}
      {!saved && pieces.state !== 'ready' && <Unready loaded={pieces} />}
    </Dialog>
  );
}
