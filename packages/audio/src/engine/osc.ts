// As much of Open Sound Control as scsynth needs from us.

/** A whole number goes as an integer, which scsynth also takes wherever it wants a float. */
export type OscArgument = number | string | Uint8Array;
export type OscMessage = readonly [address: string, ...args: OscArgument[]];

const padded = (length: number): number => (length + 3) & ~3;

function typeTag(argument: OscArgument): string {
  if (typeof argument === 'number') return (argument | 0) === argument ? 'i' : 'f';
  return typeof argument === 'string' ? 's' : 'b';
}

/** Writes packets into one buffer, so each must be used before the next is made. */
export class OscWriter {
  private readonly bytes = new Uint8Array(64 * 1024);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;

  message(message: OscMessage): Uint8Array {
    this.length = 0;
    this.putMessage(message);
    return this.bytes.subarray(0, this.length);
  }

  /** A bundle of one message, to be acted on at `seconds`. */
  bundle(seconds: number, message: OscMessage): Uint8Array {
    this.length = 0;
    this.putText('#bundle');
    this.putInteger(Math.floor(seconds));
    this.putInteger(Math.floor((seconds % 1) * 2 ** 32));
    const sizeAt = this.length;
    this.putInteger(0);
    this.putMessage(message);
    this.view.setInt32(sizeAt, this.length - sizeAt - 4);
    return this.bytes.subarray(0, this.length);
  }

  private putMessage([address, ...args]: OscMessage): void {
    this.putText(address);
    this.putText(`,${args.map(typeTag).join('')}`);
    for (const argument of args) {
      if (typeof argument === 'string') this.putText(argument);
      else if (typeof argument !== 'number') this.putBlob(argument);
      else if (typeTag(argument) === 'i') this.putInteger(argument);
      else this.view.setFloat32((this.length += 4) - 4, argument);
    }
  }

  private putInteger(value: number): void {
    this.view.setInt32(this.length, value);
    this.length += 4;
  }

  private putText(text: string): void {
    for (let index = 0; index < text.length; index++) this.bytes[this.length++] = text.charCodeAt(index);
    this.padTo(this.length + 1);
  }

  private putBlob(blob: Uint8Array): void {
    this.putInteger(blob.length);
    this.bytes.set(blob, this.length);
    this.padTo((this.length += blob.length));
  }

  private padTo(least: number): void {
    const end = padded(least);
    while (this.length < end) this.bytes[this.length++] = 0;
  }
}

/** The address of a reply and its first argument, read as an integer. */
export function readReply(packet: Uint8Array): { address: string; first: number } {
  const addressEnd = packet.indexOf(0);
  const at = padded(packet.indexOf(0, padded(addressEnd + 1)) + 1);
  const first = (packet[at]! << 24) | (packet[at + 1]! << 16) | (packet[at + 2]! << 8) | packet[at + 3]!;
  let address = '';
  for (let index = 0; index < addressEnd; index++) address += String.fromCharCode(packet[index]!);
  return { address, first };
}
