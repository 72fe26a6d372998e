import { Component, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { whyNotLoaded } from '../api/unreachable.ts';
import { t } from '../words/translate.ts';
import { DeadEnd } from './page.tsx';

interface CatcherProps {
  fallback: (retry: () => void, error: unknown) => ReactNode;
  children: ReactNode;
}

class Catcher extends Component<CatcherProps, { caught?: { error: unknown } }> {
  override state: { caught?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { caught: { error: unknown } } {
    return { caught: { error } };
  }

  override render(): ReactNode {
    const { caught } = this.state;
    return caught ? this.props.fallback(() => this.setState({ caught: undefined }), caught.error) : this.props.children;
  }
}

/** Browsers word it differently, but each names what it could not download. */
const isDownloadFailure = (error: unknown): boolean =>
  /dynamically imported module|module script|preload/i.test(String(error));

function WhyNotLoaded(): string | undefined {
  const [why, setWhy] = useState<string>();
  useEffect(() => void whyNotLoaded().then(setWhy), []);
  return why;
}

/** Shows a way on instead of an empty page. */
export function PageBoundary({ children }: { children: ReactNode }): ReactElement {
  const fallback = (_retry: unknown, error: unknown): ReactElement => (
    <DeadEnd title={t('This page could not be shown')} to={location.href} action={t('Try again')}>
      {isDownloadFailure(error) ? <WhyNotLoaded /> : t('Something went wrong in Tutti.')}{' '}
      {t('Everything that was saved is safe.')}
    </DeadEnd>
  );
  return <Catcher fallback={fallback}>{children}</Catcher>;
}

interface PanelBoundaryProps {
  /** Puts the message where the panel was. */
  className?: string;
  children: ReactNode;
}

/** Keeps a fault within one part of a screen, so that the editor, its text and the sound go on. */
export function PanelBoundary({ className = '', children }: PanelBoundaryProps): ReactElement {
  const fallback = (retry: () => void, error: unknown): ReactElement => (
    <div className={`panel-fault ${className}`} role="alert">
      {isDownloadFailure(error) ? (
        <p>
          <WhyNotLoaded /> {t('Reload the page once it says “saved”.')}
        </p>
      ) : (
        <>
          <p>{t('This could not be shown. Your code is safe.')}</p>
          <button className="button small" onClick={retry}>
            {t('Try again')}
          </button>
        </>
      )}
    </div>
  );
  return <Catcher fallback={fallback}>{children}</Catcher>;
}
