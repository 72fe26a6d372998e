import { Children, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { isolated } from '../words/words.ts';

/** A name or a title that somebody typed. Translate leaves it alone, and its direction does not reach its neighbours. */
export const Name = ({ children }: { children: ReactNode }): ReactElement => <bdi translate="no">{children}</bdi>;

/** "Ana, Ben and Chloe". */
export function Names({ names }: { names: string[] }): ReactElement {
  const parts = new Intl.ListFormat('en-GB').formatToParts(names);
  return (
    <>
      {parts.map(({ type, value }, index) => (
        <Fragment key={index}>{type === 'element' ? <Name>{value}</Name> : value}</Fragment>
      ))}
    </>
  );
}

/** A sentence whose every value is a `Name`: named`Hello, ${name}`. */
export const named = (words: TemplateStringsArray, ...names: ReactNode[]): ReactElement => (
  <span>
    {words.map((text, index) => (
      <Fragment key={index}>
        {text}
        {index < names.length && <Name>{names[index]}</Name>}
      </Fragment>
    ))}
  </span>
);

/** A sentence that came whole, with each of these names marked where it stands as a word. */
export function WithNames({ names, children }: { names: readonly string[]; children: string }): ReactElement {
  const escaped = names
    .toSorted((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const pattern = new RegExp(`(^|[^\\p{L}\\p{N}])(${escaped.join('|')})(?![\\p{L}\\p{N}])`, 'u');
  const pieces = names.length > 0 ? children.split(pattern) : [children];
  return <>{pieces.map((piece, index) => (index % 3 === 2 ? <Name key={index}>{piece}</Name> : piece))}</>;
}

/** For a place that holds only text, such as the browser's tab. */
export const plainText = (content: ReactNode): string =>
  Children.toArray(content)
    .map((child) => {
      if (isValidElement<{ children?: ReactNode }>(child)) return plainText(child.props.children);
      return typeof child === 'object' ? '' : isolated(String(child));
    })
    .join('');
