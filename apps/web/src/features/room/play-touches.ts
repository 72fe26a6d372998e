import type { PartId, ThreadStatus } from '@tutti/protocol';
import type { PartEditor } from '../editor/index.ts';
import type { Visit } from './visit.ts';

/** A drag makes many changes, and they go out together. */
const GATHER_MS = 120;
/** A room allows a person one Run a second in the long term. */
const GAP_MS = { room: 1000, practice: 250 };
/** A classmate's touch that comes this soon after ours was made without it, so neither's run has both. */
const CROSSING_MS = 2000;

/** Whether a new run would only give the loops that are playing new bodies. It then need not wait for the bar. */
function changesOnlyLoops(source: string, threads: ThreadStatus[]): boolean {
  const written = Array.from(source.matchAll(/^[ \t]*live_loop[ (]+:?["']?(\w+)/gm), ([, name]) => name);
  return (
    threads.every(({ kind }) => kind === 'live_loop') &&
    written.every((loop) => threads.some(({ name }) => name === loop))
  );
}

/** Runs a tab again when a grid or a slider has changed it, if it is playing. Returns the function that ends this. */
export function playTouches(visit: Visit, editor: PartEditor, part: PartId): () => void {
  let timer: number | undefined;
  let touchedAt = -Infinity;
  let ranAt = -Infinity;
  const threadsNow = (): ThreadStatus[] => visit.music.status.get().get(part)?.threads ?? [];

  async function runAgain(): Promise<void> {
    await visit.state.until(({ loading }) => !loading);
    const runs = [...new Set(threadsNow().map(({ run }) => run))];
    const sources = await Promise.all(runs.map((run) => visit.sourceOf(run).catch(() => undefined)));
    if (timer === undefined) return;
    timer = undefined;
    // The room tells of a run's threads a little after it has taken the run.
    const lastRun = visit.lastRun.get();
    if (runs.length === 0 && performance.now() < (lastRun?.heardAt ?? -Infinity)) return runSoon();
    if (!sources.some((source) => source?.workspace === editor.workspace.index)) return;
    const code = editor.view.state.doc.toString();
    // Run may have been pressed since the touch.
    if ([lastRun, ...sources].every((run) => run?.source === code)) return;
    ranAt = performance.now();
    // Another tab that was run on top plays on.
    const onTop = sources.some((source) => source && source.workspace !== editor.workspace.index);
    const atOnce = changesOnlyLoops(code, threadsNow());
    const { you, room } = visit.connection.state.get() ?? {};
    if (visit.state.get().practising) visit.practise(onTop, atOnce);
    // Where each Run waits for the teacher, only the button asks.
    else if (you?.role === 'teacher' || !room?.rules.approval) visit.run(onTop, atOnce);
  }

  function runSoon(): void {
    const gap = GAP_MS[visit.state.get().practising ? 'practice' : 'room'];
    timer ??= window.setTimeout(() => void runAgain(), Math.max(GATHER_MS, ranAt + gap - performance.now()));
  }

  function cancel(): void {
    clearTimeout(timer);
    timer = undefined;
    touchedAt = -Infinity;
  }

  const onText = (_change: unknown, { local }: { local: boolean }): void => {
    if (!local && performance.now() - touchedAt < CROSSING_MS) runSoon();
  };
  editor.workspace.text.observe(onText);
  const endings = [
    cancel,
    () => editor.workspace.text.unobserve(onText),
    visit.stopped.subscribe(cancel),
    editor.touched.subscribe(() => {
      touchedAt = performance.now();
      runSoon();
    }),
  ];
  return () => endings.forEach((end) => end());
}
