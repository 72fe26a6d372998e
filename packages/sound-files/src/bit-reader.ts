import { BadSoundFile } from './bad-file.ts';

/** Reads numbers of up to 53 bits, the highest bit first. */
export class BitReader {
  private bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    /** The byte that is being read. */
    public at: number,
  ) {}

  unsigned(count: number): number {
    let value = 0;
    for (let left = count; left > 0;) {
      const taken = Math.min(left, 8 - this.bit);
      value = value * (1 << taken) + (this.restOfByte() >> (8 - taken));
      this.skip(taken);
      left -= taken;
    }
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count > 0 && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    let zeros = 0;
    while (this.restOfByte() === 0) {
      zeros += 8 - this.bit;
      this.skip(8 - this.bit);
    }
    const last = Math.clz32(this.restOfByte()) - 24;
    this.skip(last + 1);
    return zeros + last;
  }

  finishByte(): void {
    if (this.bit > 0) this.skip(8 - this.bit);
  }

  private restOfByte(): number {
    if (this.at >= this.bytes.length) throw new BadSoundFile('cut');
    return (this.bytes[this.at]! << this.bit) & 0xff;
  }

  private skip(count: number): void {
    this.at += (this.bit + count) >> 3;
    this.bit = (this.bit + count) & 7;
  }
}
