import { ERRORS_KEPT, type PartId, type PartView, type Person, type RunError } from '@tutti/protocol';
import type { StoredPart } from '../storage/parts.ts';

/** A room's parts as its browsers see them, and who is in the room. */
export class Roster {
  private readonly parts = new Map<PartId, PartView>();
  private readonly connections = new Map<string, number>();

  constructor(
    stored: StoredPart[],
    private readonly onChange: (part: PartView) => void,
  ) {
    for (const part of stored) this.parts.set(part.id, { ...part, present: false, errors: [] });
  }

  get all(): PartView[] {
    return [...this.parts.values()];
  }

  get(id: PartId): PartView | undefined {
    return this.parts.get(id);
  }

  partOf(person: Person): PartView | undefined {
    return this.all.find(({ author }) => author.id === person.id);
  }

  add(part: StoredPart): void {
    if (this.parts.has(part.id)) return;
    this.parts.set(part.id, { ...part, present: false, errors: [] });
    this.update(part.id, {});
  }

  update(id: PartId, changes: Partial<PartView>): void {
    const part = this.parts.get(id);
    if (!part) return;
    const updated = { ...part, ...changes };
    this.parts.set(id, updated);
    this.onChange(updated);
  }

  addError(id: PartId, error: RunError): void {
    const errors = this.parts.get(id)?.errors ?? [];
    if (errors.length < ERRORS_KEPT) this.update(id, { errors: [...errors, error] });
  }

  /** A person is present while any of their tabs is connected. */
  countConnection(person: Person, change: 1 | -1): void {
    const count = (this.connections.get(person.id) ?? 0) + change;
    this.connections.set(person.id, count);
    const part = this.partOf(person);
    if (part && part.present !== count > 0) this.update(part.id, { present: count > 0 });
  }
}
