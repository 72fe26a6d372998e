import type { Diagnostic, Fix } from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import type { Worded } from '@tutti/words';
import { verbatim, type CallSite, type RubyError } from '../ruby/index.ts';
import type { Log } from '../sonic/index.ts';
import type { Place, Source } from '../syntax/source.ts';
import type { PartState } from './part-state.ts';
import type { PartThread } from './part-thread.ts';
import type { Stamp } from './stamp.ts';

const LONGEST_TEXT = 10_000;
/** A long print counts as one line for each so many characters. */
const LINE_LENGTH = 200;

const clipped = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text);

const clippedWords = (words: Worded): Worded =>
  words.message.length > LONGEST_TEXT ? verbatim(clipped(words.message)) : words;

/** Stamps a part's events, and emits its prints, warnings and errors. */
export class PartLog implements Log<PartThread> {
  /** Text that `run_code` ran is not in the editor, so it stands at its call. */
  private readonly origins = new WeakMap<Source, { run: number; via?: CallSite }>();
  private readonly warned = new WeakMap<CallSite, Set<string>>();

  constructor(private readonly part: PartState) {}

  register(source: Source, run: number, via?: CallSite): void {
    const outer = via && this.origins.get(via.source);
    this.origins.set(source, { run: outer?.run ?? run, via: outer?.via ?? via });
  }

  locate(site: CallSite): { run: number | undefined; line: number } {
    const origin = this.origins.get(site.source);
    return { run: origin?.run, line: (origin?.via ?? site).line };
  }

  stamp(by: PartThread, site: CallSite, lead = this.part.room.lead(by.settings.scheduleAhead)): Stamp {
    const { run = by.run.id, line } = this.locate(site);
    return { t: roomTime(by.time.value + lead), part: this.part.id, run, line, thread: by.thread.id };
  }

  print(by: PartThread, site: CallSite, text: string): void {
    const shown = clipped(text);
    this.part.spend('prints', Math.max(1, shown.length / LINE_LENGTH));
    this.part.emit({ kind: 'print', ...this.stamp(by, site), text: shown });
  }

  warn(by: PartThread, site: CallSite, code: string, words: Worded, fix?: Fix): void {
    this.warnAt(this.stamp(by, site), site, code, words, fix);
  }

  warnAt(stamp: Stamp, site: CallSite, code: string, words: Worded, fix?: Fix): void {
    const key = this.origins.get(site.source)?.via ?? site;
    const said = this.warned.get(key) ?? new Set();
    if (said.has(code)) return;
    this.warned.set(key, said.add(code));
    this.part.emit({ kind: 'warning', ...stamp, diagnostic: this.diagnose(site, code, 'warning', words, fix) });
  }

  /** Returns the time that the error is stamped with. */
  error(by: PartThread, error: RubyError): RoomTime {
    const { place, code, words, details } = error;
    const diagnostic = place ? this.diagnose(place, code, 'error', words, details.fix) : error.toDiagnostic();
    const run = (place && this.origins.get(place.source)?.run) ?? by.run.id;
    const { time } = by.warpedError?.error === error ? by.warpedError : by;
    const t = roomTime(time.value + this.part.room.lead(by.settings.scheduleAhead));
    this.part.emit({
      kind: 'error',
      t,
      part: this.part.id,
      run,
      line: diagnostic.line,
      thread: by.thread.id,
      diagnostic,
    });
    return t;
  }

  private diagnose(place: Place, code: string, severity: Diagnostic['severity'], words: Worded, fix?: Fix): Diagnostic {
    const via = this.origins.get(place.source)?.via;
    return (via ?? place).source.diagnostic(code, severity, via ?? place, clippedWords(words), via ? undefined : fix);
  }
}
