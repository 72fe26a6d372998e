// The engine's queues: rings of records, each a 16-byte header (mark, length, number, 0) and a packet.

const HEADER_BYTES = 16;
const RECORD_MARK = 0xdeadbeef;

export class RingBuffer {
  private readonly view: DataView;
  private readonly header = new Uint32Array([RECORD_MARK, 0, 0, 0]);
  private readonly headerBytes = new Uint8Array(this.header.buffer);

  /** `ends` holds the head, where records are written, and the tail, where they are read. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly ends: Int32Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fits(packet: Uint8Array): boolean {
    const { length } = this.bytes;
    return HEADER_BYTES + packet.length < length - ((this.ends[0]! - this.ends[1]! + length) % length);
  }

  /** What we write may wrap round the end. */
  write(packet: Uint8Array): void {
    this.header[1] = HEADER_BYTES + packet.length;
    this.append(this.headerBytes);
    this.append(packet);
    this.header[2] = (this.header[2]! + 1) & 0x7fffffff;
  }

  /** What the engine writes never wraps: it pads to the end instead. */
  drain(take: (packet: Uint8Array) => void): void {
    const { bytes, ends, view } = this;
    while (ends[1] !== ends[0]) {
      const at = ends[1]!;
      if (bytes.length - at < HEADER_BYTES || view.getUint32(at, true) !== RECORD_MARK) {
        ends[1] = at === 0 ? ends[0]! : 0;
        continue;
      }
      const end = at + view.getUint32(at + 4, true);
      ends[1] = end % bytes.length;
      take(bytes.subarray(at + HEADER_BYTES, end));
    }
  }

  private append(chunk: Uint8Array): void {
    const head = this.ends[0]!;
    const room = this.bytes.length - head;
    if (chunk.length <= room) {
      this.bytes.set(chunk, head);
    } else {
      this.bytes.set(chunk.subarray(0, room), head);
      this.bytes.set(chunk.subarray(room));
    }
    this.ends[0] = (head + chunk.length) % this.bytes.length;
  }
}
