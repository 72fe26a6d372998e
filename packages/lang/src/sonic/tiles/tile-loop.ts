// `tile_loop`: a pass is made while the one before it plays, so that its pick-up can sound in time.
import { Fraction } from '@tutti/time';
import { msg } from '@tutti/words';
import { invoke, LimitError, RubyError, runtimeError, type Steps, type Value } from '../../ruby/index.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import type { CueToSend, LoopDefinition } from '../base/part-services.ts';
import { cannotWait, placedAt } from './errors.ts';
import { Playhead, Track } from './playhead.ts';
import { beginComposing, blockTile, Stopped } from './work.ts';

/** A pick-up may reach back over this many passes. */
const MOST_PASSES_AHEAD = 32;

interface Pass {
  track: Track;
  /** The thread's ticks just after it was made. */
  ticks: SonicThread['ticks'];
}

const copyOf = (ticks: SonicThread['ticks']): SonicThread['ticks'] =>
  new Map(Array.from(ticks, ([name, counter]) => [name, { ...counter }]));

export class TileLoop {
  private readonly playhead: Playhead;
  /** The pass that is playing, then those that are made already. */
  private passes: Pass[] = [];
  /** Why there is no pass after these. It takes effect when that pass would have begun. */
  private ending: RubyError | undefined;
  private longestPickUp = Fraction.ZERO;

  constructor(
    private readonly call: SonicCall,
    private definition: LoopDefinition,
    private readonly cue: CueToSend,
  ) {
    this.playhead = new Playhead(Fraction.ZERO, [], definition.site);
  }

  *run(): Steps {
    const { call, playhead } = this;
    const { host } = call;
    yield* this.compose('first');
    for (let [pass] = this.passes; pass; [pass] = this.passes) {
      const { track } = pass;
      host.settings = { ...track.settings! };
      while (this.needsAnother(track)) yield* this.compose('ahead');
      yield* playhead.playUntil(call, track.mark);
      if (this.definition.autoCue) host.services.cues.send(host, this.definition.site, this.cue);
      yield* playhead.playUntil(call, track.end);
      this.passes.shift();
      const next = host.services.threads.nextPass(host);
      if (next === this.definition) continue;
      this.takeBackAfter(pass);
      if (!next) break;
      this.definition = next;
      yield* this.compose('again');
    }
    playhead.ringOn(call);
    if (this.ending && !(this.ending instanceof Stopped)) throw this.ending;
    return null;
  }

  private needsAnother(playing: Track): boolean {
    const { passes } = this;
    if (this.ending || passes.length > MOST_PASSES_AHEAD) return false;
    return passes.length < 2 || passes.at(-1)!.track.end.minus(this.longestPickUp).compare(playing.end) < 0;
  }

  /** Forgets the passes that old code has made. */
  private takeBackAfter({ ticks }: Pass): void {
    const { playhead, passes, call } = this;
    playhead.tracks = playhead.tracks.filter((track) => !passes.some((pass) => pass.track === track));
    call.host.ticks.clear();
    for (const [name, counter] of ticks) call.host.ticks.set(name, counter);
    this.passes = [];
    this.ending = undefined;
  }

  private *compose(when: 'first' | 'ahead' | 'again'): Steps<void> {
    const { call, playhead, definition } = this;
    const { host } = call;
    const { site, body } = definition;
    const last = this.passes.at(-1)?.track;
    const mark = last?.end ?? playhead.position;
    const own = host.settings;
    const endComposing = beginComposing(host, mark.minus(playhead.position));
    host.settings = { ...(last?.settings ?? own) };
    try {
      const { time } = host;
      const value: Value = yield invoke(body);
      if (!host.time.equals(time)) throw placedAt(site, cannotWait(site.name));
      const track = new Track(call, site, blockTile(call, site, value), mark, host.settings);
      if (track.end.compare(mark) <= 0) throw placedAt(site, tookNoTime(definition));
      this.longestPickUp = this.longestPickUp.max(mark.minus(track.next ?? mark));
      if (when === 'first') playhead.position = mark.minus(this.longestPickUp);
      this.dropMissed(track, when === 'ahead');
      this.passes.push({ track, ticks: copyOf(host.ticks) });
      playhead.tracks.push(track);
    } catch (error) {
      if (!(error instanceof RubyError) || error instanceof LimitError) throw error;
      this.ending = error;
    } finally {
      host.settings = own;
      endComposing();
    }
  }

  /** New code takes over at a mark, so the old pass's pick-up has stood in for its own, and that needs no warning. */
  private dropMissed(track: Track, warns: boolean): void {
    const { host } = this.call;
    while (track.next && track.next.compare(this.playhead.position) < 0) {
      this.call.spend(200);
      track.take();
      if (warns)
        host.services.log.warn(
          host,
          track.site,
          'long-pick-up',
          msg('This pick-up would have to start before the pass before it, so its first notes are left out.'),
        );
    }
  }
}

const tookNoTime = ({ name }: LoopDefinition): RubyError =>
  runtimeError(
    msg(
      'The tile of the tile_loop :{name} must last more than 0 beats, or time would never pass. Add a number to it, as in re(tune) + 4.',
      { name },
    ),
    { code: 'no-time-loop' },
  );
