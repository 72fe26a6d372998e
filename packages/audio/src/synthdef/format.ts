// SuperCollider's synthdef file, as plain data. Versions 1 and 2 are read; version 2 is written.

export const Rate = { once: 0, control: 1, audio: 2, demand: 3 } as const;
export type Rate = (typeof Rate)[keyof typeof Rate];

/** One output of a unit generator. */
export interface Wire {
  ugen: UGen;
  output: number;
}

/** A constant or a wire. */
export type Input = number | Wire;

export interface UGen {
  name: string;
  rate: Rate;
  inputs: Input[];
  outputs: Rate[];
  /** The operator of an operator ugen, or the index of a control ugen's first control. */
  special: number;
}

export interface SynthDef {
  name: string;
  /** The value of each control unless it is set. */
  defaults: number[];
  /** Indices into `defaults`. */
  controls: Map<string, number>;
  /** In running order: each reads only those before it. */
  ugens: UGen[];
}

const MAGIC = 0x53436766;

export function readSynthDef(bytes: Uint8Array): SynthDef {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < 10 || view.getUint32(0) !== MAGIC) throw new Error('This is not a synthdef file.');
  const wide = view.getInt32(4) >= 2;
  let position = 10;
  const take = (size: number): number => (position += size) - size;
  const byte = (): number => view.getUint8(take(1));
  const short = (): number => view.getInt16(take(2));
  const count = (): number => (wide ? view.getInt32(take(4)) : short());
  const float = (): number => view.getFloat32(take(4));
  const list = <T>(length: number, item: () => T): T[] => Array.from({ length }, item);
  const text = (): string => String.fromCharCode(...list(byte(), byte));

  const name = text();
  const constants = list(count(), float);
  const defaults = list(count(), float);
  const controls = new Map(list(count(), () => [text(), count()] as const));
  const ugens: UGen[] = [];
  const input = (): Input => {
    const [source, output] = [count(), count()];
    return source < 0 ? constants[output]! : { ugen: ugens[source]!, output };
  };
  for (let left = count(); left > 0; left--) {
    const [name, rate, inputs, outputs, special] = [text(), byte() as Rate, count(), count(), short()];
    ugens.push({ name, rate, special, inputs: list(inputs, input), outputs: list(outputs, byte) as Rate[] });
  }
  return { name, defaults, controls, ugens };
}

export function writeSynthDef({ name, defaults, controls, ugens }: SynthDef): Uint8Array {
  const constants = [...new Set(ugens.flatMap(({ inputs }) => inputs.filter((input) => typeof input === 'number')))];
  const constantIndex = new Map(constants.map((value, index) => [value, index]));
  const ugenIndex = new Map(ugens.map((ugen, index) => [ugen, index]));
  const bytes: number[] = [];
  const scratch = new DataView(new ArrayBuffer(4));
  const short = (value: number): void => void bytes.push((value >> 8) & 255, value & 255);
  const int = (value: number): void => [value >> 16, value].forEach(short);
  const text = (value: string): void => void bytes.push(value.length, ...[...value].map((c) => c.charCodeAt(0)));
  const floats = (values: number[]): void => {
    int(values.length);
    for (const value of values) {
      scratch.setFloat32(0, value);
      int(scratch.getInt32(0));
    }
  };

  [MAGIC, 2].forEach(int);
  short(1);
  text(name);
  [constants, defaults].forEach(floats);
  int(controls.size);
  for (const [control, index] of controls) {
    text(control);
    int(index);
  }
  int(ugens.length);
  ugens.forEach((ugen, index) => {
    text(ugen.name);
    bytes.push(ugen.rate);
    [ugen.inputs.length, ugen.outputs.length].forEach(int);
    short(ugen.special);
    for (const input of ugen.inputs) {
      const source = typeof input === 'number' ? -1 : ugenIndex.get(input.ugen);
      if (source === undefined || source >= index) throw new Error(`In ${name}, ${ugen.name} runs before its input.`);
      [source, typeof input === 'number' ? constantIndex.get(input)! : input.output].forEach(int);
    }
    bytes.push(...ugen.outputs);
  });
  short(0);
  return Uint8Array.from(bytes);
}
