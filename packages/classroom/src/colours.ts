const PART_HUES = [215, 20, 145, 290, 45, 340, 180, 260, 95, 0, 195, 315];

/** A part's colour, as a hue. Seats that are side by side are far apart on the colour wheel. */
export const seatHue = (seat: number): number =>
  ((PART_HUES[seat % PART_HUES.length] ?? 0) + 9 * Math.floor(seat / PART_HUES.length)) % 360;
