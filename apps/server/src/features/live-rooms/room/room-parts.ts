import { ERRORS_KEPT, type PartId, type PartView, type RunError } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { StoredPart } from '../../rooms/index.ts';

const fresh = (part: StoredPart): PartView => ({
  ...part,
  present: false,
  handUp: false,
  awaiting: null,
  errors: [],
  followers: [],
});

/** A room's parts as its browsers see them. */
export class RoomParts {
  /** Replaced at each change, and never altered. */
  all: PartView[];

  constructor(
    stored: StoredPart[],
    private readonly onChange: (part: PartView) => void,
  ) {
    this.all = stored.map(fresh);
  }

  find(id: PartId): PartView | undefined {
    return this.all.find((part) => part.id === id);
  }

  get(id: PartId): PartView {
    const part = this.find(id);
    if (!part) throw new Refusal(404, 'no-such-part', msg('That part is not in this room.'));
    return part;
  }

  partOf(authorId: string): PartView | undefined {
    return this.all.find(({ author }) => author.id === authorId);
  }

  add(stored: StoredPart): void {
    if (this.find(stored.id)) return;
    this.all = [...this.all, fresh(stored)].sort((a, b) => a.seat - b.seat);
    this.onChange(this.get(stored.id));
  }

  delete(id: PartId): void {
    this.all = this.all.filter((part) => part.id !== id);
  }

  update(id: PartId, changes: Partial<PartView>): void {
    const part = this.find(id);
    const updated = part && { ...part, ...changes };
    if (!updated || JSON.stringify(updated) === JSON.stringify(part)) return;
    this.all = this.all.map((other) => (other === part ? updated : other));
    this.onChange(updated);
  }

  addError(id: PartId, error: RunError): void {
    this.update(id, { errors: [...(this.find(id)?.errors ?? []), error].slice(0, ERRORS_KEPT) });
  }
}
