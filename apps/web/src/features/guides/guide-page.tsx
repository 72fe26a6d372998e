import Markdown from 'markdown-to-jsx/react';
import type { ReactElement, ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import firstLesson from '../../../../../docs/first-lesson.md?raw';
import term from '../../../../../docs/term.md?raw';
import { Sections } from '../../base/controls/sections.tsx';
import { say, t } from '../../base/words/translate.ts';
import { TeacherPage } from '../accounts/index.ts';
import './guide.css';

/** Each paragraph is a message. */
const translated = (guide: string): string => guide.replaceAll('\r', '').trim().split('\n\n').map(say).join('\n\n');

/** Two pages of the manual, for a teacher whose server has no internet. */
const GUIDES: Record<string, string> = { 'first-lesson': translated(firstLesson), term: translated(term) };
const BASE = '/teach/guides';

const titleOf = (guide: string): string => /^# (.*)/.exec(guide)?.[1] ?? '';

/** The rest of the manual is not here, so a link to it is only words. */
function GuideLink({ href = '', children }: { href?: string; children?: ReactNode }): ReactNode {
  const name = href.replace(/\.md.*/, '');
  return Object.hasOwn(GUIDES, name) ? <Link href={`${BASE}/${name}`}>{children}</Link> : children;
}

const OPTIONS = { disableParsingRawHTML: true, overrides: { a: GuideLink, img: () => null, h1: () => null } };

export default function GuidePage({ name }: { name: string }): ReactElement {
  if (!Object.hasOwn(GUIDES, name)) return <Redirect to={`${BASE}/term`} replace />;
  const guide = GUIDES[name] ?? '';
  const names = Object.fromEntries(Object.entries(GUIDES).map(([slug, text]) => [slug, titleOf(text)]));
  return (
    <TeacherPage title={titleOf(guide)}>
      <Sections label={t('Guides')} base={BASE} names={names} current={name} />
      <Markdown className="card guide wide-page" options={OPTIONS}>
        {guide}
      </Markdown>
    </TeacherPage>
  );
}
