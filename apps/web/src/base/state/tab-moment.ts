/** When something last happened in this tab. It outlasts a reload, unless the school has turned storage off. */
export class TabMoment {
  private at = 0;

  constructor(private readonly key: string) {}

  note(at = Date.now()): void {
    this.at = at;
    try {
      sessionStorage.setItem(this.key, String(at));
    } catch {
      // It is still kept until the page is left.
    }
  }

  isWithin(milliseconds: number): boolean {
    try {
      this.at = Number(sessionStorage.getItem(this.key) ?? this.at);
    } catch {
      // As above.
    }
    return Date.now() - this.at < milliseconds;
  }
}
