import { SoundingNow } from '@tutti/audio';
import {
  DEFAULT_SETTINGS,
  isSoundEvent,
  type BeatGrid,
  type MidiEvent,
  type NodeId,
  type PartId,
  type PartStatus,
  type RoomEvent,
  type SilenceEvent,
  type SoundEvent,
} from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import { ClockFollower, localTime, type LocalTime } from '@tutti/scheduler';
import { Signal, Store } from '../state/store.ts';
import { History } from './history.ts';

export const localNow = (): LocalTime => localTime(performance.now() / 1000);

const GRIDS_KEPT = 16;
const SAME_INSTANT = 1e-6;

/** What a room, or a pupil's private practice, is playing: its clock, its events and its threads. */
export class Music {
  clock = new ClockFollower();
  history = new History();
  /** Seconds between an event's sending and its hearing. */
  timeInHand: number;
  /** Its events come over a network. */
  readonly isRemote: boolean;
  /** Keys are being played with no network in the way, so sound is made as late as it can be. */
  prompt = false;
  /** Notes that went by while there was no connection. */
  missed = 0;
  readonly status = new Store<ReadonlyMap<PartId, PartStatus>>(new Map());
  readonly arrived = new Signal<[SoundEvent[]]>();
  /** MIDI messages, and the silences that end their notes. */
  readonly forMidi = new Signal<[MidiEvent | SilenceEvent]>();
  private sounding = new SoundingNow();
  private grids: BeatGrid[] = [];
  private restarts = 0;

  constructor({ timeInHand = DEFAULT_SETTINGS.scheduleAhead, isRemote = false } = {}) {
    this.timeInHand = timeInHand;
    this.isRemote = isRemote;
  }

  /** Music that no room keeps the time of: silence, over which previews can be played. */
  static silence(): Music {
    const music = new Music();
    const at = localNow();
    while (!music.clock.ready) music.clock.add({ sentAt: at, answeredAt: roomTime(0), receivedAt: at });
    return music;
  }

  /** Changes when whoever plays this music must start again from `soundingFrom`. */
  get take(): string {
    return `${this.restarts}/${this.clock.take}`;
  }

  now(): RoomTime {
    return this.clock.roomTimeAt(localNow());
  }

  receive(events: RoomEvent[]): void {
    const sounds = events.filter(isSoundEvent);
    for (const event of sounds) this.sounding.add(event);
    this.history.add(events);
    this.arrived.emit(sounds);
    for (const event of events) if (event.kind === 'midi' || event.kind === 'silence') this.forMidi.emit(event);
  }

  /** Takes the events that a lost connection held up. Long notes among them enter part-way through. */
  catchUp(events: RoomEvent[], renderedUntil: RoomTime): void {
    const late = events.filter(isSoundEvent).filter(({ t }) => t < renderedUntil);
    // Before the events are announced, so that the player does not count them as well.
    if (late.length > 0) this.restarts++;
    this.receive(events);
    const stillSounding = new Set(this.sounding.from(this.now()));
    this.missed += late.filter((event) => isNote(event) && !stillSounding.has(event)).length;
  }

  /** Forgets what sounds, and takes it afresh from `events`. */
  restart(events: RoomEvent[]): void {
    this.restarts++;
    this.sounding = new SoundingNow();
    this.receive(events);
  }

  /** For a room that has woken again, whose time starts over. */
  forgetTime(): void {
    this.clock = new ClockFollower();
    this.history = new History();
    this.grids = [];
  }

  soundingFrom(t: RoomTime): SoundEvent[] {
    return this.sounding.from(t);
  }

  setStatus(changed: PartStatus[], earlier: Iterable<[PartId, PartStatus]> = this.status.get()): void {
    const status = new Map(earlier);
    for (const part of changed) {
      if (part.threads.length > 0) status.set(part.part, part);
      else status.delete(part.part);
      this.history.nameThreads(part);
    }
    this.status.set(status);
  }

  setGrid(grid: BeatGrid): void {
    this.grids = [...this.grids.filter(({ at }) => at < grid.at), grid].slice(-GRIDS_KEPT);
  }

  /** The grid that holds at `t`, moved to `t`. */
  gridAt(t: RoomTime): BeatGrid | undefined {
    const grid = this.grids.findLast(({ at }) => at <= t);
    return grid && { ...grid, at: t, bar: grid.bar + ((t - grid.at) * grid.bpm) / 60 / grid.barLength };
  }

  /** The beats from one time up to another, over all changes of grid. `bar` counts from 1, and marks a bar's first. */
  beatsBetween(from: number, to: number): { t: number; bar?: number }[] {
    return this.grids.flatMap(({ at, bar, bpm, barLength }, index) => {
      const end = Math.min(to, (this.grids[index + 1]?.at ?? Infinity) - SAME_INSTANT);
      const timeOf = (beat: number): number => at + ((beat - bar * barLength) * 60) / bpm;
      const first = Math.ceil(bar * barLength + ((Math.max(from, at) - at - SAME_INSTANT) * bpm) / 60);
      const beats = [];
      for (let beat = first; timeOf(beat) < end; beat++)
        beats.push({ t: timeOf(beat), bar: beat % barLength === 0 ? beat / barLength + 1 : undefined });
      return beats;
    });
  }
}

/** When each of the sounds that these events kill was ended. A held key's note has no other end. */
export const killTimes = (events: readonly RoomEvent[]): Map<NodeId, RoomTime> =>
  new Map(events.flatMap((event) => (event.kind === 'kill' ? [[event.node, event.t]] : [])));

export const isNote = (event: RoomEvent): event is Extract<RoomEvent, { kind: 'synth' | 'sample' }> =>
  event.kind === 'synth' || event.kind === 'sample';
