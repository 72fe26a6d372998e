import type { PartId } from '@tutti/protocol';
import { Signal, Store } from '../state/store.ts';
import type { PartText, Saved, TextState } from './part-text.ts';

const hasUnstored = ({ phase, saved }: TextState): boolean => phase === 'ready' && saved !== 'saved';

/** The texts that this browser has open: its own part's, the one on screen, and any that are not stored yet. */
export class OpenTexts {
  readonly shown = new Store<PartText | undefined>(undefined);
  /** The worst of them. */
  readonly saved = new Store<Saved>('saving');
  /** Why the server closed the connection of the one on screen, until it is back. */
  readonly problem = new Store<string | undefined>(undefined);
  /** The server would not take what was typed, and the text is back as it was stored. It carries what was there. */
  readonly refused = new Signal<[string]>();
  private readonly texts = new Map<PartId, PartText>();
  private own: PartId | undefined;

  constructor(private readonly openText: (part: PartId) => PartText) {}

  show(part: PartId, own: PartId): void {
    this.own = own;
    this.open(own);
    this.shown.set(this.open(part));
    this.review();
  }

  /** Whether closing the page now would lose something that was typed in it. */
  get atRisk(): boolean {
    return [...this.texts.values()].some(({ state, touched }) => state.get().saved !== 'saved' && touched);
  }

  /** For a part that no longer exists. */
  forget(part: PartId): void {
    this.texts.get(part)?.close();
    this.texts.delete(part);
  }

  close(): void {
    for (const text of this.texts.values())
      void text.state.until((state) => !hasUnstored(state)).then(() => text.close());
    this.texts.clear();
  }

  private open(part: PartId): PartText {
    const known = this.texts.get(part);
    if (known) return known;
    const text = this.openText(part);
    this.texts.set(part, text);
    // Later, because the change is announced from inside the provider, which must not be closed under it.
    text.state.subscribe(() => queueMicrotask(() => this.review()));
    return text;
  }

  private review(): void {
    for (const [part, text] of [...this.texts]) {
      const { phase } = text.state.get();
      const wanted = part === this.own || text === this.shown.get();
      if (phase !== 'refused' && (wanted || hasUnstored(text.state.get()))) continue;
      const typed = text.open.get().text.toJSON();
      this.texts.delete(part);
      text.close();
      if (phase === 'refused' && text.touched) this.refused.emit(typed);
      if (text === this.shown.get()) this.shown.set(this.open(part));
    }
    this.problem.set(this.shown.get()?.state.get().problem);
    const all = [...this.texts.values()].map(({ state }) => state.get().saved);
    this.saved.set((['not saved', 'saving'] as const).find((saved) => all.includes(saved)) ?? 'saved');
  }
}
