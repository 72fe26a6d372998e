import {
  isSoundEvent,
  type Broadcasts,
  type DeviceTrouble,
  type EventBatch,
  type Numbered,
  type PartId,
  type Person,
  type SentBatch,
} from '@tutti/protocol';
import type { Message, Worded } from '@tutti/words';
import { pack } from '../music/packing.ts';
import { CONNECTIONS_LIMIT, Quota } from './quota.ts';

export type Tell = <Name extends keyof Broadcasts>(name: Name, ...args: Parameters<Broadcasts[Name]>) => void;

/** Sends a message to the sockets with these ids. */
export type SendTo = (ids: string[]) => Tell;

const NEWS_SECONDS = 60;

type Hearing = PartId[] | 'all';

/** One of a member's connections: a room socket, or a part's text. */
export interface Connection {
  person: Person;
  /** For good. */
  dismiss(reason: Worded): void;
  /** The browser will connect again. */
  drop(): void;
}

/** A browser that has been welcomed. */
export interface Listener {
  id: string;
  person: Person;
  hearing: Hearing;
  /** How many seconds before it is heard it needs an event. Undefined while it plays nothing. */
  lead?: number;
  /** The latest hint whose sounds it has loaded. Undefined while it does not play the whole room. */
  loaded?: number;
  trouble?: DeviceTrouble;
}

export const audible = (events: Numbered[], hearing: Hearing): Numbered[] =>
  hearing === 'all' ? events : events.filter((event) => !isSoundEvent(event) || hearing.includes(event.part));

/** Who is connected to a room, and what each may be told. */
export class Audience {
  readonly connections = new Set<Connection>();
  readonly listeners = new Map<string, Listener>();

  private readonly quotas = new Map<string, Quota>();
  private news: { words: Message; until: number } | undefined;

  constructor(
    private readonly sendTo: SendTo,
    private readonly now: () => number,
  ) {}

  /** It outlasts a person's connections, so connecting again gains nothing. */
  quotaOf({ id }: Person): Quota {
    const quota = this.quotas.get(id) ?? new Quota(this.now);
    this.quotas.set(id, quota);
    return quota;
  }

  connectionsOf(personId: string): Connection[] {
    return [...this.connections].filter(({ person }) => person.id === personId);
  }

  dismissAll(reason: Worded): void {
    for (const connection of [...this.connections]) connection.dismiss(reason);
  }

  hasRoomFor({ id }: Person): boolean {
    return this.connectionsOf(id).length < CONNECTIONS_LIMIT;
  }

  readonly tell: Tell = (name, ...args) => this.to(() => true)(name, ...args);

  notify(test: (person: Person) => boolean, words: Message): void {
    this.to(test)('notice', words.message, words);
  }

  /** For news of something that has also broken the browsers' connections: those that come back soon are told then. */
  tellOnReturnToo(words: Message): void {
    this.news = { words, until: this.now() + NEWS_SECONDS };
    this.notify(() => true, words);
  }

  add(listener: Listener): void {
    this.listeners.set(listener.id, listener);
    if (this.news && this.now() < this.news.until)
      this.send([listener])('notice', this.news.words.message, this.news.words);
  }

  /** Tells the listeners who pass a test. */
  to(test: (person: Person) => boolean): Tell {
    return this.send([...this.listeners.values()].filter(({ person }) => test(person)));
  }

  /** A pupil's browser is not sent the sounds that the teacher does not let it play. */
  publish(batch: EventBatch, whole: SentBatch): void {
    const listeners = [...this.listeners.values()];
    this.send(listeners.filter(({ hearing }) => hearing === 'all'))('events', whole);
    for (const listener of listeners.filter(({ hearing }) => hearing !== 'all')) {
      this.send([listener])('events', pack({ ...batch, events: audible(batch.events, listener.hearing) }));
    }
  }

  /** After a change of rules: puts out those who may not stay, and has those who may hear more or less enter again. */
  review(whyShutOut: (person: Person) => Worded | undefined, hearingOf: (person: Person) => Hearing): void {
    for (const connection of [...this.connections]) {
      const reason = whyShutOut(connection.person);
      if (reason) connection.dismiss(reason);
    }
    for (const listener of this.listeners.values()) {
      const hearing = hearingOf(listener.person);
      if (String(hearing) !== String(listener.hearing)) this.send([listener])('reenter');
      listener.hearing = hearing;
    }
  }

  private send(listeners: Listener[]): Tell {
    return listeners.length > 0 ? this.sendTo(listeners.map(({ id }) => id)) : () => undefined;
  }
}
