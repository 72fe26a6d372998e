import { SAMPLE_RATE } from '@tutti/time';
import { BLOCK_FRAMES, BLOCK_VALUES } from '../base/block.ts';
import { instantiateEngine, type EngineExports } from './module.ts';
import { OscWriter, readReply, type OscMessage } from './osc.ts';
import { RingBuffer } from './rings.ts';

const MIB = 2 ** 20;

/** Nodes and their notices pass through tables of 1024 inside the engine, and groups take a few places. */
export const MAX_NODES = 1000;
export const MAX_BUFFERS = 1024;

/** Nodes and their delay lines live in this pool. */
const POOL_BYTES = 128 * MIB;

/** The engine's heap holds the pool, about 7 MiB more and the defs. Nothing fences it off from the samples. */
const SAMPLES_START = POOL_BYTES + 32 * MIB;

const OUTPUTS = 2;
const AUDIO_BUSES = OUTPUTS + 2 * MAX_NODES;
const OPTIONS_OFFSET = 65_536;

/** In the engine's order. */
const OPTIONS = {
  buffers: MAX_BUFFERS,
  nodes: 1024,
  defs: 1024,
  wireBuffers: 128,
  audioBuses: AUDIO_BUSES,
  inputs: 0,
  outputs: OUTPUTS,
  controlBuses: 16,
  blockFrames: BLOCK_FRAMES,
  poolKiB: POOL_BYTES / 1024,
  randomGenerators: MAX_NODES,
};

/** The engine reads no more packets than this in a block, and holds no more timed ones than that. */
const PACKETS_PER_READ = 32;
const MAX_TIMED = 512;

/** Only a time tag's distance from the start of its block matters, so every block starts at the same time. */
const BLOCK_TIME = 2;
const BEFORE_THE_BLOCK = 1;

/** Without this, rounding starts most notes that lie on a block's edge a frame early. */
const TAG_NUDGE = 0.01;

/** Holds all nodes, so that they can be paused as one. */
export const TOP_GROUP = 1;

export interface EngineListener {
  started(node: number): void;
  ended(node: number): void;
  /** The engine refused a command or wrote to its log. */
  complained(text: string): void;
}

/** One running scsynth. It hides the limits of the engine's queues: all that is sent is acted on in the next block. */
export class Engine {
  /** The part of the engine's memory that is ours to put samples in. */
  readonly sampleMemory: Float32Array;
  listener: EngineListener | undefined;

  private readonly exports: EngineExports;
  private readonly input: RingBuffer;
  private readonly replies: RingBuffer;
  private readonly log: RingBuffer;
  private readonly buses: Float32Array;
  private readonly blockCounter: Int32Array;
  private readonly osc = new OscWriter();
  private readonly pause = this.osc.message(['/n_run', TOP_GROUP, 0]).slice();
  private readonly unpause = this.osc.message(['/n_run', TOP_GROUP, 1]).slice();
  private unread = 0;
  private timed = 0;

  constructor(module: WebAssembly.Module, sampleBytes: number) {
    const { exports, buffer } = instantiateEngine(module, SAMPLES_START + sampleBytes);
    const base = exports.get_ring_buffer_base();
    new Uint32Array(buffer, base + OPTIONS_OFFSET).set(Object.values(OPTIONS));
    exports.init_memory(SAMPLE_RATE);

    const layout = new Uint32Array(buffer, exports.get_buffer_layout(), 8);
    const ring = (index: number): RingBuffer =>
      new RingBuffer(
        new Uint8Array(buffer, base + layout[2 * index]!, layout[2 * index + 1]),
        new Int32Array(buffer, base + layout[6]! + 8 * index, 2),
      );
    this.exports = exports;
    [this.input, this.replies, this.log] = [ring(0), ring(1), ring(2)];
    this.buses = new Float32Array(buffer, exports.get_audio_input_bus(), MAX_NODES * BLOCK_VALUES);
    this.sampleMemory = new Float32Array(buffer, SAMPLES_START, Math.floor(sampleBytes / 4));
    this.blockCounter = findBlockCounter(buffer, this.buses.byteOffset - OUTPUTS * BLOCK_FRAMES * 4);

    this.send(['/notify', 1]);
    this.send(['/g_new', TOP_GROUP, 0, 0]);
    this.renderBlock();
  }

  /** There is one stereo bus for each node that the engine can hold. */
  busNumber(index: number): number {
    return OUTPUTS + 2 * index;
  }

  /** What was last written to a stereo bus. It stays there until something writes to it again. */
  busValues(index: number): Float32Array {
    return this.buses.subarray(index * BLOCK_VALUES, (index + 1) * BLOCK_VALUES);
  }

  send(message: OscMessage): void {
    this.write(this.osc.message(message));
  }

  /** How many more messages `sendAt` takes before the next block. */
  get timedRoom(): number {
    return MAX_TIMED - this.timed;
  }

  /** Acts on a message of at most 1000 bytes at a frame of the next block, after all those of `send`. */
  sendAt(frame: number, message: OscMessage): void {
    this.timed++;
    this.write(this.osc.bundle(BLOCK_TIME + (frame + TAG_NUDGE) / SAMPLE_RATE, message));
  }

  renderBlock(): void {
    this.timed = 0;
    this.process(BLOCK_TIME);
  }

  private write(packet: Uint8Array): void {
    if (this.unread === PACKETS_PER_READ - 1 || !this.input.fits(packet)) this.readWithoutRendering();
    this.input.write(packet);
    this.unread++;
  }

  /** The engine only reads while it renders, so it renders a block with every node paused, and forgets that it did. */
  private readWithoutRendering(): void {
    const blocks = this.blockCounter[0]!;
    this.input.write(this.pause);
    this.process(BEFORE_THE_BLOCK);
    // Feedback loops trust only what was written in the block numbered just before.
    this.blockCounter[0] = blocks;
    this.write(this.unpause);
  }

  private process(seconds: number): void {
    this.unread = 0;
    this.exports.process_audio(seconds, OUTPUTS, 0);
    this.replies.drain(this.takeReply);
    this.log.drain(this.takeComplaint);
  }

  private readonly takeReply = (packet: Uint8Array): void => {
    const { address, first } = readReply(packet);
    if (address === '/n_go') this.listener?.started(first);
    else if (address === '/n_end') this.listener?.ended(first);
    else if (address === '/fail') this.takeComplaint(packet);
  };

  private readonly takeComplaint = (packet: Uint8Array): void => {
    const text = new TextDecoder().decode(packet);
    this.listener?.complained(text.replace(/[^ -~]+/g, ' ').trim());
  };
}

/** scsynth's `World` holds, in a row: block size, block count, audio and control buses, inputs, outputs, `buses`. */
function findBlockCounter(buffer: ArrayBuffer, buses: number): Int32Array {
  const words = new Int32Array(buffer, 0, SAMPLES_START / 4);
  for (let at = words.indexOf(buses); at >= 0; at = words.indexOf(buses, at + 1)) {
    if (words[at - 6] === BLOCK_FRAMES && words[at - 4] === AUDIO_BUSES) return words.subarray(at - 5, at - 4);
  }
  throw new Error('The sound engine is not the version that Tutti was built for.');
}
