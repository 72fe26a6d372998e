/** Thirty browsers ask for a sound within moments of each other. */
const KEPT_MS = 20_000;

/** Reads each sound from the database once for a whole class, and forgets it soon after. */
export class SoundCache {
  private readonly held = new Map<string, Promise<Uint8Array | undefined>>();

  constructor(private readonly read: (id: string) => Promise<Uint8Array | undefined>) {}

  get(id: string): Promise<Uint8Array | undefined> {
    let sound = this.held.get(id);
    if (!sound) {
      this.held.set(id, (sound = this.read(id)));
      const forget = (): void => void this.held.delete(id);
      sound.then(() => setTimeout(forget, KEPT_MS).unref(), forget);
    }
    return sound;
  }
}
