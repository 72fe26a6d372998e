import { Fragment, type ReactElement, type ReactNode } from 'react';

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
