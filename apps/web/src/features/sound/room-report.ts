import type { DeviceTrouble, SoundNeeds } from '@tutti/protocol';
import type { RoomConnection } from '../../base/connection/room-connection.ts';
import { localNow } from '../../base/music/music.ts';
import type { Player } from './player.ts';

/** Every browser takes a moment to start its sound and find its time. The teacher hears only of one that takes longer. */
const PATIENCE_SECONDS = 8;

/** What the speaker plays just now. `elsewhere` is practice or a replay. */
export interface Attention {
  to: 'room' | 'own' | 'off' | 'elsewhere';
  /** It plays less than it was asked to, because the computer is too slow. */
  isReduced: boolean;
}

/** Loads the sounds that a room is about to need, and tells the room how this browser is getting on. */
export class RoomReport {
  private unloaded: { needs: SoundNeeds; hint: number }[] = [];
  private loaded: number | undefined;
  private loading: Promise<unknown> = Promise.resolve();
  private wellAt = localNow();

  constructor(
    private readonly connection: RoomConnection,
    private readonly player: Player,
    private readonly attention: () => Attention,
  ) {
    connection.needed.subscribe((needs, hint) => {
      this.unloaded.push({ needs, hint });
      this.loadNeeds();
    });
    connection.listener = () => {
      const { to } = attention();
      const isPlaying = player.state.get().phase === 'playing' && to !== 'elsewhere' && to !== 'off';
      return {
        lead: isPlaying ? player.wantedTimeInHand : undefined,
        renderedUntil: isPlaying ? player.renderedUntil : undefined,
        loaded: isPlaying && to === 'room' ? this.loaded : undefined,
        dropped: player.state.get().dropped,
        trouble: this.trouble(),
      };
    };
  }

  /** Does nothing until the speaker plays the whole room. */
  loadNeeds(): void {
    if (this.attention().to !== 'room') return;
    for (const { needs, hint } of this.unloaded.splice(0)) {
      this.loading = Promise.all([this.loading, this.player.preload(needs)]).then(() => {
        this.loaded = hint;
        this.connection.report();
      });
    }
  }

  private trouble(): DeviceTrouble | undefined {
    const { phase, timing } = this.player.state.get();
    const { to, isReduced } = this.attention();
    if (timing === 'in-time' || to === 'off') this.wellAt = localNow();
    if (isReduced || (timing === 'struggling' && to !== 'off')) return 'struggling';
    if (localNow() - this.wellAt < PATIENCE_SECONDS) return undefined;
    return phase === 'playing' ? 'out-of-time' : 'no-sound';
  }
}
