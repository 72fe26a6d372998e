import { Suspense, useState, type ReactElement } from 'react';
import { PanelBoundary } from '../base/controls/error-boundary.tsx';
import { Tabs } from '../base/controls/tabs.tsx';
import { CompetitionPanel, EnterVersion, useHasCompetitions } from '../features/competitions/index.ts';
import { Desk } from '../features/desk/index.ts';
import { HelpPanel } from '../features/help/index.ts';
import { KeysPanel } from '../features/keys/index.ts';
import { LessonsPanel } from '../features/lessons/index.ts';
import { VersionExtrasContext, type VersionExtrasProps } from '../features/pieces/index.ts';
import { CuesPanel, LogPanel, ScopePanel, TimelinePanel } from '../features/playing/index.ts';
import { RoomHeader } from '../features/room-header/index.ts';
import { PartsList, StopWarning, useRoom } from '../features/room/index.ts';
import { SoundsPanel } from '../features/samples/index.ts';
import { Workbench } from '../features/workbench/index.ts';
import './room-screen.css';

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

const competitionEntry = (props: VersionExtrasProps): ReactElement => (
  <Suspense>
    <EnterVersion {...props} />
  </Suspense>
);

export function RoomScreen(): ReactElement {
  const { visit, you } = useRoom();
  const { alone } = visit.connection;
  const competing = useHasCompetitions(you.role === 'pupil' && !alone);
  const [atDesk, setAtDesk] = useState(false);
  const [openedFromDesk, setOpenedFromDesk] = useState<string>();

  function openPart(part: string): void {
    setOpenedFromDesk(part);
    setAtDesk(false);
  }

  return (
    <div className={`room ${atDesk ? 'at-desk' : ''} ${alone ? 'alone' : ''}`}>
      <PanelBoundary className="top-bar">
        <RoomHeader atDesk={atDesk} setAtDesk={setAtDesk} />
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
          <Workbench openedFromDesk={openedFromDesk} />
          <Tabs label="Sounds and help" className="side" panels={competing ? WITH_COMPETITION : SIDE_PANELS} />
          <Tabs label="What is playing" className="bottom" panels={BOTTOM_PANELS} />
        </VersionExtrasContext>
      )}
    </div>
  );
}
