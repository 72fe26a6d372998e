const READINGS_KEPT = 40;

/** How far the database's clock is ahead of this machine's monotonic one, by the quickest of its recent answers. */
export class DatabaseClock {
  private readings: { trip: number; offset: number }[] = [];

  add(askedAt: number, reading: number, answeredAt: number): void {
    const latest = { trip: answeredAt - askedAt, offset: reading - (askedAt + answeredAt) / 2 };
    this.readings = [...this.readings, latest].slice(-READINGS_KEPT);
  }

  get offset(): number {
    return this.readings.toSorted((a, b) => a.trip - b.trip)[0]?.offset ?? 0;
  }
}
