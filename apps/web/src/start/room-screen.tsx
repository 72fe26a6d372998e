import { Suspense, useState, type ReactElement, type ReactNode } from 'react';
import { PanelBoundary } from '../base/controls/error-boundary.tsx';
import { Tabs } from '../base/controls/tabs.tsx';
import { useStore } from '../base/state/store.ts';
import { t } from '../base/words/translate.ts';
import { useWitnessPlace } from '../features/analysis/index.ts';
import { CompetitionPanel, EnterVersion, useHasCompetitions } from '../features/competitions/index.ts';
import { Desk } from '../features/desk/index.ts';
import { FirstSound } from '../features/first-sound/index.ts';
import { HelpPanel } from '../features/help/index.ts';
import { KeysPanel } from '../features/keys/index.ts';
import { CarryOn, PupilButtons } from '../features/my-work/index.ts';
import { VersionExtrasContext, type VersionExtrasProps } from '../features/pieces/index.ts';
import { CuesPanel, LogPanel, ScopePanel, TimelinePanel } from '../features/playing/index.ts';
import { RoomHeader } from '../features/room-header/index.ts';
import { PartsList, StopWarning, useCodeToOpen, useRoom, useStuckReport } from '../features/room/index.ts';
import { SoundsPanel } from '../features/samples/index.ts';
import { ShelfPanel } from '../features/shelf/index.ts';
import { LessonsPanel, lessonsCalled, openTask, useUnseenComments } from '../features/tasks/index.ts';
import { Workbench } from '../features/workbench/index.ts';
import './room-screen.css';
import './room-narrow.css';

const SIDE_PANELS = {
  sounds: { title: t('Sounds'), content: <SoundsPanel /> },
  help: { title: t('Help'), content: <HelpPanel /> },
  lessons: { title: t('Lessons'), content: <LessonsPanel /> },
  remix: {
    title: t('Remix', undefined, 'tab: pieces to change'),
    content: (
      <Suspense>
        <ShelfPanel />
      </Suspense>
    ),
  },
};
const WITH_COMPETITION = {
  ...SIDE_PANELS,
  competition: {
    title: t('Competition'),
    content: (
      <Suspense>
        <CompetitionPanel />
      </Suspense>
    ),
  },
};
const BOTTOM_PANELS = {
  timeline: { title: t('Timeline'), content: <TimelinePanel /> },
  cues: { title: t('Cues'), content: <CuesPanel /> },
  log: { title: t('Log', undefined, 'tab: what a program printed'), content: <LogPanel /> },
  scope: { title: t('Scope', undefined, 'tab: an oscilloscope'), content: <ScopePanel /> },
  keys: { title: t('Keys', undefined, 'tab: a piano keyboard'), content: <KeysPanel /> },
};

const competitionEntry = (props: VersionExtrasProps): ReactElement => (
  <Suspense>
    <EnterVersion {...props} />
  </Suspense>
);

function BottomTabs(): ReactElement {
  const { editor } = useRoom();
  const override = useWitnessPlace() && { name: 'cues', onLeave: () => editor?.closeWitness() };
  return <Tabs label={t('What is playing')} className="bottom" panels={BOTTOM_PANELS} override={override} />;
}

function SideTabs({ isInClass }: { isInClass: boolean }): ReactElement {
  const competing = useHasCompetitions(isInClass);
  const unseen = useUnseenComments();
  const isCalled = useStore(lessonsCalled);
  return (
    <Tabs
      label={t('Sounds and help')}
      className="side"
      panels={competing ? WITH_COMPETITION : SIDE_PANELS}
      first={openTask.get() && 'lessons'}
      counts={{
        lessons: {
          count: unseen,
          inWords: t('{unseen, plural, one {# new comment} other {# new comments}}', { unseen }),
        },
      }}
      override={isCalled ? { name: 'lessons', onLeave: () => lessonsCalled.set(false) } : undefined}
    />
  );
}

export function RoomScreen({ inHeader }: { inHeader?: ReactNode }): ReactElement {
  const { visit, you } = useRoom();
  const alone = visit.isSolo;
  const isInClass = you.role === 'pupil' && !visit.connection.alone;
  useStuckReport();
  useCodeToOpen();
  const [atDesk, setAtDesk] = useState(false);
  const [openedFromDesk, setOpenedFromDesk] = useState<string>();

  function openPart(part: string): void {
    setOpenedFromDesk(part);
    setAtDesk(false);
  }

  return (
    <div className={`room ${atDesk ? 'at-desk' : ''} ${alone ? 'alone' : ''}`}>
      <PanelBoundary className="top-bar">
        <RoomHeader atDesk={atDesk} setAtDesk={setAtDesk}>
          {isInClass && <PupilButtons />}
          {inHeader}
        </RoomHeader>
      </PanelBoundary>
      <PanelBoundary>
        <StopWarning />
      </PanelBoundary>
      {atDesk ? (
        <PanelBoundary className="desk">
          <Suspense>
            <Desk onOpen={openPart} />
          </Suspense>
        </PanelBoundary>
      ) : (
        <VersionExtrasContext value={competitionEntry}>
          {!alone && (
            <PanelBoundary className="parts">
              <PartsList />
            </PanelBoundary>
          )}
          <Workbench
            openedFromDesk={openedFromDesk}
            banner={
              <>
                {isInClass && <CarryOn />}
                <FirstSound />
              </>
            }
          />
          <SideTabs isInClass={isInClass} />
          <BottomTabs />
        </VersionExtrasContext>
      )}
    </div>
  );
}
