import { isolated, type MessageValue, type Worded } from '@tutti/words';
import { Children, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { say, translator } from '../words/translate.ts';

/** A name or a title that somebody typed. Translate leaves it alone, and its direction does not reach its neighbours. */
export const Name = ({ children }: { children: ReactNode }): ReactElement => <bdi translate="no">{children}</bdi>;

/** "Ana, Ben and Chloe". */
export function Names({ names }: { names: string[] }): ReactElement {
  const parts = translator().listFormat().formatToParts(names);
  return (
    <>
      {parts.map(({ type, value }, index) => (
        <Fragment key={index}>{type === 'element' ? <Name>{value}</Name> : value}</Fragment>
      ))}
    </>
  );
}

type RichValues = Record<string, ReactNode | ((inner: ReactNode) => ReactNode)>;

const inOrder = (parts: ReactNode[]): ReactElement => createElement(Fragment, null, ...parts);

/** As `t`, where a value may be an element, and a tag such as `<link>` is a function of what it holds. */
export function rich(english: string, values: RichValues, context?: string): ReactElement {
  const given = Object.entries(values).map(([name, value]) => {
    return [name, typeof value === 'function' ? (inner: ReactNode[]) => value(inOrder(inner)) : value] as const;
  });
  return inOrder(translator().parts<ReactNode>(english, Object.fromEntries(given), context));
}

/** As `rich`, where every value that is a string is a `Name`: named('Hello, {name}', { name }). */
export function named(english: string, values: RichValues, context?: string): ReactElement {
  const marked = Object.entries(values).map(([name, value]) => {
    return [name, typeof value === 'string' ? <Name>{value}</Name> : value] as const;
  });
  return <span>{rich(english, Object.fromEntries(marked), context)}</span>;
}

/** A sentence that came whole, with each of these names marked where it stands as a word. */
export function WithNames({ names, children }: { names: readonly string[]; children: string }): ReactElement {
  const escaped = names
    .toSorted((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const pattern = new RegExp(`(^|[^\\p{L}\\p{N}])(${escaped.join('|')})(?![\\p{L}\\p{N}])`, 'u');
  const pieces = names.length > 0 ? children.split(pattern) : [children];
  return <>{pieces.map((piece, index) => (index % 3 === 2 ? <Name key={index}>{piece}</Name> : piece))}</>;
}

function textsIn(value: MessageValue): string[] {
  if (typeof value === 'string') return value.trim() ? [value] : [];
  if (typeof value !== 'object' || 'time' in value) return [];
  if ('message' in value) return Object.values(value.values ?? {}).flatMap(textsIn);
  return ('either' in value ? value.either : value).flatMap(textsIn);
}

/** Words from elsewhere, such as a refusal, with the names and code among their values marked. */
export const Said = ({ words }: { words: Worded }): ReactElement => (
  <WithNames names={Object.values(words.values ?? {}).flatMap(textsIn)}>{say(words)}</WithNames>
);

/** For a place that holds only text, such as the browser's tab. */
export const plainText = (content: ReactNode): string =>
  Children.toArray(content)
    .map((child) => {
      if (isValidElement<{ children?: ReactNode }>(child)) return plainText(child.props.children);
      return typeof child === 'object' ? '' : isolated(String(child));
    })
    .join('');
