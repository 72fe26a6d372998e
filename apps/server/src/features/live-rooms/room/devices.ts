import type { DeviceTroubles, PartId, RequestBody } from '@tutti/protocol';
import { inLeadSteps } from '../music/time-in-hand.ts';
import type { Audience, Listener } from './audience.ts';

/** A Run goes ahead after this long, whoever is still loading. */
const LOADING_LIMIT_MS = 5000;

interface Wait {
  hint: number;
  end: () => void;
}

/** What a room's browsers say of their own sound: how early they need events, what they have loaded, and their troubles. */
export class Devices {
  /** How many times the browsers have been told of new sounds to load. */
  hints = 0;
  private readonly waits = new Set<Wait>();
  /** Those that let a wait run out. Nobody waits for them again until they have caught up. */
  private readonly laggards = new WeakSet<Listener>();

  constructor(
    private readonly audience: Audience,
    private readonly partOf: (personId: string) => PartId | undefined,
    private readonly onLeadChange: () => void,
  ) {}

  get leads(): number[] {
    return this.listeners.flatMap(({ lead }) => lead ?? []);
  }

  /** A forgotten second tab does not count against a pupil: only one with no sound tab is in trouble. */
  get troubles(): DeviceTroubles {
    const troubles: DeviceTroubles = {};
    const sound = new Set(this.listeners.flatMap(({ person, trouble }) => (trouble ? [] : person.id)));
    for (const { person, trouble } of this.listeners) {
      const part = trouble && !sound.has(person.id) && this.partOf(person.id);
      if (part) troubles[part] = trouble;
    }
    return troubles;
  }

  /** Each ping says this, and it has seldom changed. */
  report(id: string, { lead: seconds, loaded, trouble }: RequestBody<'ping'>): void {
    const listener = this.audience.listeners.get(id);
    if (!listener) return;
    const before = { lead: listener.lead, loaded: listener.loaded, trouble: listener.trouble };
    listener.lead = seconds === undefined ? undefined : inLeadSteps(seconds);
    listener.loaded = loaded;
    listener.trouble = trouble;
    if (loaded === this.hints) this.laggards.delete(listener);
    if (listener.lead !== before.lead) this.onLeadChange();
    if (loaded !== before.loaded) this.endWaits();
    if (trouble !== before.trouble) this.tellTeachers();
  }

  /** For one that has been taken off the audience's list. */
  left({ lead }: Listener): void {
    if (lead !== undefined) this.onLeadChange();
    this.endWaits();
    this.tellTeachers();
  }

  /** Resolves when every browser that plays the room has loaded the sounds that it has been told of so far. */
  loaded(): Promise<void> {
    const hint = this.hints;
    if (this.behind(hint).length === 0) return Promise.resolve();
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        this.waits.delete(wait);
        for (const listener of this.behind(hint)) this.laggards.add(listener);
        resolve();
      };
      const wait = { hint, end };
      const timer = setTimeout(end, LOADING_LIMIT_MS).unref();
      this.waits.add(wait);
    });
  }

  private get listeners(): Listener[] {
    return [...this.audience.listeners.values()];
  }

  private behind(hint: number): Listener[] {
    return this.listeners.filter((listener) => (listener.loaded ?? hint) < hint && !this.laggards.has(listener));
  }

  private endWaits(): void {
    for (const { hint, end } of this.waits) if (this.behind(hint).length === 0) end();
  }

  private tellTeachers(): void {
    this.audience.to(({ role }) => role === 'teacher')('troubles', this.troubles);
  }
}
