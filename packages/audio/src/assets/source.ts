/** Where a renderer gets its files: from disk in Node, by `fetch` in a browser. */
export interface AssetSource {
  /** scsynth-nrt.wasm, as shipped. */
  engine(): Promise<Uint8Array>;
  /** A synthdef as shipped, such as `sonic-pi-beep`. */
  synthdef(name: string): Promise<Uint8Array>;
  /** A sample's FLAC file, such as `bd_haus`. */
  sample(name: string): Promise<Uint8Array>;
  /** One of a class's own samples, as `writeStoredSound` made it. */
  recording?(id: string): Promise<Uint8Array>;
}
