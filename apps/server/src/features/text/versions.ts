import { newId } from '../../base/helpers/tokens.ts';
import type { StoredTextVersion } from './part-versions.ts';

/** One person's typing makes one version for this long. */
const VERSION_MS = 60_000;
/** Two people who type within this time of each other share a version. */
const TOGETHER_MS = 2000;
/** A change that takes away this many characters has the text before it, and after it, kept. */
const LOSS_CHARACTERS = 20;

/** Groups a part's changes into versions that are worth going back to. */
export class TextHistory {
  /** For each workspace, the version that can still grow. */
  private readonly growing = new Map<number, { version: StoredTextVersion; beganAt: number }>();
  private readonly unstored = new Set<StoredTextVersion>();

  constructor(private readonly now: () => number = Date.now) {}

  note(workspace: number, authorId: string, text: string, charactersLost: number): void {
    const now = this.now();
    const loss = charactersLost >= LOSS_CHARACTERS;
    let entry = this.growing.get(workspace);
    const involved =
      entry && (entry.version.authorIds.includes(authorId) || now - entry.version.changedAt.getTime() < TOGETHER_MS);
    if (!entry || !involved || loss || now - entry.beganAt >= VERSION_MS) {
      entry = { beganAt: now, version: { id: newId(), workspace, authorIds: [], changedAt: new Date(now), text } };
    }
    const { version } = entry;
    Object.assign(version, {
      text,
      changedAt: new Date(now),
      authorIds: [...new Set([...version.authorIds, authorId])],
    });
    this.unstored.add(version);
    if (loss) this.growing.delete(workspace);
    else this.growing.set(workspace, entry);
  }

  /** Makes the next change start a new version, so that the text as it is now can be gone back to. */
  seal(): void {
    this.growing.clear();
  }

  /** The versions that have changed since the last call. */
  take(): StoredTextVersion[] {
    const versions = [...this.unstored];
    this.unstored.clear();
    return versions;
  }
}
