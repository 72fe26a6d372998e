import { IntlMessageFormat } from 'intl-messageformat';
import { isolated, isRightToLeft, withCodeIsolated, withEndingKept } from './direction.ts';
import type { Instant, MessageValue, MessageValues, Worded } from './worded.ts';

/** ICU messages by their ids. */
export type Translations = Readonly<Record<string, string>>;

/** FNV-1a of the English, so that nobody has to invent ids. A test finds two messages with one id. */
export function messageIdOf(english: string, context?: string): string {
  const key = context ? `${context}\u0004${english}` : english;
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash >>> 1).toString(36);
}

const IN_FULL: Intl.DateTimeFormatOptions = {
  weekday: 'short',
  day: 'numeric',
  month: 'long',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  timeZoneName: 'short',
};

const hasTags = (pattern: string): boolean => pattern.includes('</');

/** Words messages in one language. What it has no translation for stays English. */
export class Translator {
  private readonly formats = new Map<string, IntlMessageFormat>();
  private readonly lists = new Map<Intl.ListFormatType, Intl.ListFormat>();
  readonly isRightToLeft: boolean;

  constructor(
    /** For numbers, dates and lists. */
    readonly locale: string,
    private readonly translations?: Translations,
  ) {
    this.isRightToLeft = translations !== undefined && isRightToLeft(locale);
  }

  /** For a message in the source. */
  text(english: string, values?: MessageValues, context?: string): string {
    const pattern = this.translations?.[messageIdOf(english, context)];
    return this.directed(this.format(pattern ?? english, values));
  }

  /** For words that came from elsewhere: a message, anything that holds one, or a `phrase`. */
  say(words: Worded | string): string {
    return this.directed(this.reword(typeof words === 'string' ? { message: words } : words));
  }

  /** As `text`, where values and tags may be a page's elements. */
  parts<Part>(
    english: string,
    values: Record<string, Part | ((inner: Part[]) => Part)>,
    context?: string,
  ): (Part | string)[] {
    const pattern = this.translations?.[messageIdOf(english, context)] ?? english;
    const parts = this.formatOf(pattern).formatToParts<Part>(values as Record<string, Part>);
    return parts.map(({ value }) => (typeof value === 'string' ? this.directed(value) : value));
  }

  instant({ time, timeZone }: Instant): string {
    return new Intl.DateTimeFormat(this.locale, { ...IN_FULL, timeZone }).format(time);
  }

  listFormat(type: Intl.ListFormatType = 'conjunction'): Intl.ListFormat {
    const format = this.lists.get(type) ?? new Intl.ListFormat(this.locale, { type });
    this.lists.set(type, format);
    return format;
  }

  private directed(text: string): string {
    return this.isRightToLeft ? withCodeIsolated(text) : text;
  }

  private reword({ message, messageId, values }: Worded): string {
    if (!this.translations) return message;
    const id = messageId ?? messageIdOf(message);
    if (!Object.hasOwn(this.translations, id)) return message;
    try {
      return this.format(this.translations[id]!, values);
    } catch {
      // The values came over the wire, and do not fit the message.
      return message;
    }
  }

  private format(pattern: string, values: MessageValues = {}): string {
    if (!pattern.includes('{')) return pattern;
    const written = Object.entries(values).map(([name, value]) => [name, this.write(value)] as const);
    const text = String(this.formatOf(pattern).format(Object.fromEntries(written)));
    // A date such as "8 janv." brings its own full stop.
    return this.translations ? text.replace(/(?<=\p{L}\.)\.(?= |$)/gu, '') : text;
  }

  private write(value: MessageValue): string | number {
    if (typeof value === 'string') return this.isRightToLeft ? withEndingKept(value) : isolated(value);
    if (typeof value !== 'object') return value;
    if ('message' in value) return this.reword(value);
    if ('time' in value) return this.instant(value);
    const [items, type] = 'either' in value ? [value.either, 'disjunction' as const] : [value, undefined];
    return this.listFormat(type).format(items.map((item) => String(this.write(item))));
  }

  private formatOf(pattern: string): IntlMessageFormat {
    const known = this.formats.get(pattern);
    if (known) return known;
    const format = new IntlMessageFormat(pattern, this.locale, undefined, { ignoreTag: !hasTags(pattern) });
    this.formats.set(pattern, format);
    return format;
  }
}

export const ENGLISH = new Translator('en-GB');
