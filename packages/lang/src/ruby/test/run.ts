import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadProgram } from '../../room/program.ts';
import { createParser } from '../../syntax/parser.ts';
import { createLibrary, functions, inspect, Runtime, suspend, type RubyError } from '../index.ts';

const wasm = createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm');
export const parser = createParser(new WebAssembly.Module(readFileSync(wasm)));

export const createHost = () => ({ printed: [] as string[], random: () => 0.5, now: () => 0 });
export type Host = ReturnType<typeof createHost>;

/** Ruby's core, with `p` to print and `wait` to suspend. */
export const library = createLibrary({
  tables: [
    functions<Host>({
      'p (0..)': (call, _, ...values) => {
        for (const value of values) call.host.printed.push(inspect(call, value));
        return values.length > 1 ? call.array(values) : (values[0] ?? null);
      },
      'wait (0..1)': (_call, _self, request = null) => suspend(request),
    }),
  ],
});

export function start(text: string, runtime = new Runtime<Host>(library), host = createHost()) {
  const loaded = loadProgram(parser, text);
  if (!('program' in loaded)) throw new Error(loaded.diagnostics[0]!.message);
  return runtime.start(loaded.program, host);
}

/** Runs a program to its end in slices, answering each `wait` with its own argument. */
export function run(text: string, { slice = 1_000_000, steps = undefined as number | undefined } = {}) {
  const runtime = new Runtime<Host>(library, { steps });
  const fiber = start(text, runtime);
  let progress = fiber.resume(slice);
  while (progress.state === 'paused' || progress.state === 'suspended')
    progress = fiber.resume(slice, progress.state === 'suspended' ? (progress.request as never) : null);
  const error: RubyError | undefined = progress.state === 'failed' ? progress.error : undefined;
  return { printed: fiber.host.printed, error, steps: runtime.steps };
}
