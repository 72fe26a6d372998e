import { lazy, Suspense, useState, type ReactElement } from 'react';
import { useHasCompetitions } from '../../competitions/pupil/use-competitions.ts';
import { KeysPanel } from '../../keys/keys-panel.tsx';
import { CuesPanel } from '../../panels/cues-panel.tsx';
import { HelpPanel } from '../../panels/help-panel.tsx';
import { LessonsPanel } from '../../panels/lessons-panel.tsx';
import { LogPanel } from '../../panels/log-panel.tsx';
import { ScopePanel } from '../../panels/scope-panel.tsx';
import { SoundsPanel } from '../../panels/sounds-panel.tsx';
import { TimelinePanel } from '../../panels/timeline-panel.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { useRoom } from '../room-context.ts';
import { PartsList } from './parts-list.tsx';
import { RoomHeader } from './room-header.tsx';
import { StopWarning } from './stop-warning.tsx';
import { Workbench } from './workbench.tsx';

const Desk = lazy(() => import('../../desk/desk.tsx'));
const CompetitionPanel = lazy(() => import('../../competitions/pupil/competition-panel.tsx'));

const SIDE_PANELS = { Sounds: <SoundsPanel />, Help: <HelpPanel />, Lessons: <LessonsPanel /> };
const WITH_COMPETITION = {
  ...SIDE_PANELS,
  Competition: (
    <Suspense>
      <CompetitionPanel />
    </Suspense>
  ),
};
const BOTTOM_PANELS = {
  Timeline: <TimelinePanel />,
  Cues: <CuesPanel />,
  Log: <LogPanel />,
  Scope: <ScopePanel />,
  Keys: <KeysPanel />,
};

export function RoomScreen(): ReactElement {
  const { visit, you } = useRoom();
  const { alone } = visit.link;
  const competing = useHasCompetitions(you.role === 'pupil' && !alone ? you.id : undefined);
  const [atDesk, setAtDesk] = useState(false);
  const [openedFromDesk, setOpenedFromDesk] = useState<string>();

  function openPart(part: string): void {
    setOpenedFromDesk(part);
    setAtDesk(false);
  }

  return (
    <div className={`room ${atDesk ? 'at-desk' : alone ? 'alone' : ''}`}>
      <RoomHeader atDesk={atDesk} setAtDesk={setAtDesk} />
      <StopWarning />
      {atDesk ? (
        <Suspense>
          <Desk onOpen={openPart} />
        </Suspense>
      ) : (
        <>
          {!alone && <PartsList />}
          <Workbench openedFromDesk={openedFromDesk} />
          <Tabs label="Sounds and help" className="side" panels={competing ? WITH_COMPETITION : SIDE_PANELS} />
          <Tabs label="What is playing" className="bottom" panels={BOTTOM_PANELS} />
        </>
      )}
    </div>
  );
}
