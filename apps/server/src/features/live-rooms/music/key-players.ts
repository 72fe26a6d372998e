import { KEY_LIMITS, type Key, type PartId, type Person, type Press } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import { TokenBucket } from '../../../base/helpers/token-bucket.ts';

export interface KeyServices {
  now: () => number;
  /** Throws a Refusal for someone who may not play that part. */
  check: (person: Person, part: PartId) => void;
  play: (part: PartId, presses: Press[]) => void;
}

/** A browser pings every second. A socket that has died takes far longer than this to close. */
const SILENT_MS = 3500;
/** How far a press's own time is believed, in seconds from its arrival. */
const BELIEVED = { before: 1, after: 0.05 };

interface Player {
  person: Person;
  part: PartId;
  held: Set<Key>;
  presses: TokenBucket;
  silence: NodeJS.Timeout | undefined;
}

/** The keys that each of a room's browsers holds down, so that none stays down when its browser cannot let go. */
export class KeyPlayers {
  private readonly players = new Map<string, Player>();

  constructor(private readonly services: KeyServices) {}

  /** Letting go is never refused. A browser plays one part at a time. */
  press(id: string, person: Person, part: PartId, presses: readonly Press[]): void {
    const now = this.services.now();
    const player = this.players.get(id) ?? {
      person,
      part,
      held: new Set(),
      presses: new TokenBucket(KEY_LIMITS, this.services.now),
      silence: undefined,
    };
    this.players.set(id, player);
    if (part !== player.part) this.release(player);
    player.part = part;
    const taken: Press[] = [];
    let refusal: Refusal | undefined;
    for (const press of presses) {
      const refused = press.down ? this.admit(player, press.key) : undefined;
      refusal ??= refused;
      if (refused || (!press.down && !player.held.delete(press.key))) continue;
      taken.push({ ...press, t: Math.min(Math.max(press.t, now - BELIEVED.before), now + BELIEVED.after) });
    }
    if (taken.length > 0) this.services.play(part, taken);
    this.heardFrom(id);
    if (refusal) throw refusal;
  }

  heardFrom(id: string): void {
    const player = this.players.get(id);
    if (!player) return;
    clearTimeout(player.silence);
    if (player.held.size > 0) player.silence = setTimeout(() => this.release(player), SILENT_MS).unref();
  }

  leave(id: string): void {
    const player = this.players.get(id);
    if (player) this.release(player);
    this.players.delete(id);
  }

  /** Lets go for those who may no longer play. */
  review(): void {
    for (const player of this.players.values()) if (player.held.size > 0 && this.whyNot(player)) this.release(player);
  }

  private whyNot({ person, part }: Player): Refusal | undefined {
    try {
      this.services.check(person, part);
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  private admit(player: Player, key: Key): Refusal | undefined {
    const { held, perSecond } = KEY_LIMITS;
    const refusal = this.whyNot(player);
    if (refusal) return refusal;
    if (player.held.size >= held && !player.held.has(key))
      return new Refusal(
        429,
        'too-many-keys-held',
        msg('You can hold {held, plural, one {# key} other {# keys}} at most.', { held }),
      );
    if (!player.presses.spend())
      return new Refusal(
        429,
        'keys-too-fast',
        msg('That is too many keys (the limit is {perSecond, number} a second), so some were left out.', { perSecond }),
      );
    player.held.add(key);
    return undefined;
  }

  private release({ part, held, silence }: Player): void {
    const t = this.services.now();
    clearTimeout(silence);
    if (held.size > 0)
      this.services.play(
        part,
        Array.from(held, (key) => ({ t, key, down: false })),
      );
    held.clear();
  }
}
