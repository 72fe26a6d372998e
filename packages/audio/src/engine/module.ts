// Compiles and instantiates scsynth's WebAssembly without the JavaScript that it ships with.

const PAGE_BYTES = 65_536;

/** The memory import as shipped: `memory`, kind 2, shared, exactly 1280 pages. */
const SHIPPED_MEMORY = [...'memory'].map((letter) => letter.charCodeAt(0)).concat(2, 0x03, 0x80, 0x0a, 0x80, 0x0a);

/** Not shared, so that it needs no cross-origin isolation, and from 1280 to 16383 pages. */
const OUR_LIMITS = [0x01, 0x80, 0x0a, 0xff, 0x7f];

export interface EngineExports {
  get_ring_buffer_base(): number;
  get_buffer_layout(): number;
  get_audio_input_bus(): number;
  init_memory(sampleRate: number): void;
  process_audio(seconds: number, outputs: number, inputs: number): number;
}

export async function compileEngine(shipped: Uint8Array): Promise<WebAssembly.Module> {
  const bytes = new Uint8Array(shipped);
  const at = bytes.findIndex((_, start) => SHIPPED_MEMORY.every((byte, index) => bytes[start + index] === byte));
  if (at < 0) throw new Error('The sound engine’s file is damaged, or is not the version that Tutti was built for.');
  bytes.set(OUR_LIMITS, at + SHIPPED_MEMORY.length - OUR_LIMITS.length);
  return WebAssembly.compile(bytes);
}

/** Pages of the memory that are never written take up no real memory. */
export function instantiateEngine(
  module: WebAssembly.Module,
  memoryBytes: number,
): { exports: EngineExports; buffer: ArrayBuffer } {
  const pages = Math.ceil(memoryBytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const imports: Record<string, WebAssembly.ModuleImports> = { env: { memory }, wasi_snapshot_preview1: {} };
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind === 'function') imports[from]![name] = () => 0;
  }
  // The engine seeds its random generators from the clock, so the clock stands still.
  imports.wasi_snapshot_preview1!.clock_time_get = (_clock: number, _precision: bigint, result: number): number => {
    new DataView(memory.buffer).setBigUint64(result, 0n, true);
    return 0;
  };
  const { exports } = new WebAssembly.Instance(module, imports);
  return { exports: exports as unknown as EngineExports, buffer: memory.buffer };
}
