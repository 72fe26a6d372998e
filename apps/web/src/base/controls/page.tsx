import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { t } from '../words/translate.ts';
import { LanguageButton } from './language-choice.tsx';
import logo from './logo.svg';
import { plainText } from './name.tsx';

export function Brand({ to = '/' }: { to?: string }): ReactElement {
  return (
    <Link href={to} className="brand">
      <img src={logo} alt="" width={28} height={28} />
      Tutti
    </Link>
  );
}

interface CardPageProps {
  title: ReactNode;
  lead?: ReactNode;
  children?: ReactNode;
  footer?: ReactNode;
  /** A second card, at its side where there is room. */
  beside?: ReactNode;
}

/** A page with one thing to do. */
export function CardPage({ title, lead, children, footer, beside }: CardPageProps): ReactElement {
  return (
    <main className={beside ? 'card-page two-cards' : 'card-page'}>
      <title>{`${plainText(title)} · Tutti`}</title>
      <Brand />
      <section className="card">
        <h1>{title}</h1>
        {lead && <p className="lead">{lead}</p>}
        {children}
      </section>
      {footer && <p className="page-footer">{footer}</p>}
      {beside && <div className="beside">{beside}</div>}
      <LanguageButton />
    </main>
  );
}

export function Waiting({ children }: { children: ReactNode }): ReactElement {
  return (
    <main className="card-page">
      <Brand />
      <p className="lead waiting" aria-live="polite">
        {children}
      </p>
    </main>
  );
}

interface DeadEndProps {
  title: string;
  children: ReactNode;
  to?: string;
  action?: string;
}

export function DeadEnd({ title, children, to = '/', action = t('Go to the start') }: DeadEndProps): ReactElement {
  return (
    <CardPage title={title} lead={children}>
      <a className="button primary large" href={to}>
        {action}
      </a>
    </CardPage>
  );
}
