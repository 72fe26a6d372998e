import { lazy, Suspense, useEffect, useRef, type ReactElement } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { PageBoundary } from '../base/controls/error-boundary.tsx';
import { DeadEnd, Waiting } from '../base/controls/page.tsx';
import { reconsiderLanguage } from '../base/translation/page-language.ts';
import { t } from '../base/words/translate.ts';
import { ColleaguesPage, LinkSignInPage, SetUpPage, SignInPage } from '../features/accounts/index.ts';
import { AdministrationPage } from '../features/administration/index.ts';
import { ClassesPage, ClassPage } from '../features/classes/index.ts';
import { CompetitionsPage, EntryPage, GalleryPage, JudgePage } from '../features/competitions/index.ts';
import { GuidePage } from '../features/guides/index.ts';
import { Asks, HomePage, JoinPage, notePresence, WhoIsHere } from '../features/joining/index.ts';
import { PupilHome } from '../features/my-work/index.ts';
import { ClassPiecesPage, PiecePage } from '../features/pieces/index.ts';
import { SchoolReturnPage } from '../features/school-sign-in/index.ts';
import { ReviewPage } from '../features/tasks/index.ts';
import { mount } from './mount.tsx';

const RoomPage = lazy(() => import('./room-page.tsx'));

function App(): ReactElement {
  const [place] = useLocation();
  const lastPlace = useRef(place);
  useEffect(() => {
    if (place !== lastPlace.current) void reconsiderLanguage();
    lastPlace.current = place;
  }, [place]);

  return (
    <PageBoundary>
      <Suspense fallback={<Waiting>{t('Loading…')}</Waiting>}>
        <Switch>
          <Route path="/" component={HomePage} />
          <Route path="/join/:code">{({ code }) => <JoinPage key={code} code={code} />}</Route>
          <Route path="/rooms/:id">
            {({ id }) => (
              <WhoIsHere roomId={id}>
                <RoomPage key={id} roomId={id} role="pupil" />
              </WhoIsHere>
            )}
          </Route>
          <Route path="/me">
            {() => (
              <WhoIsHere>
                <PupilHome />
              </WhoIsHere>
            )}
          </Route>
          <Route path="/alone">{() => <RoomPage key="alone" role="pupil" />}</Route>
          <Route path="/teach/rooms/:id/projector">
            {({ id }) => <RoomPage key={`projector ${id}`} roomId={id} role="teacher" projector />}
          </Route>
          <Route path="/set-up/:token">{({ token }) => <SetUpPage token={token} />}</Route>
          <Route path="/sign-in" component={SignInPage} />
          <Route path="/school-sign-in">{() => <SchoolReturnPage onPupilIn={notePresence} />}</Route>
          <Route path="/sign-in/:token">{({ token }) => <LinkSignInPage token={token} />}</Route>
          <Route path="/teach" component={ClassesPage} />
          <Route path="/teach/classes/:id/pieces">{({ id }) => <ClassPiecesPage key={id} classId={id} />}</Route>
          <Route path="/teach/classes/:classId/tasks/:taskId/:pupilId?">
            {(params) => <ReviewPage key={params.taskId} {...params} />}
          </Route>
          <Route path="/teach/classes/:classId/:section?">
            {(params) => <ClassPage key={params.classId} {...params} />}
          </Route>
          <Route path="/teach/guides/:name">{({ name }) => <GuidePage name={name} />}</Route>
          <Route path="/teach/pieces/:id">{({ id }) => <PiecePage key={id} pieceId={id} />}</Route>
          <Route path="/teach/competitions/*?">{() => <CompetitionsPage />}</Route>
          <Route path="/entries/:id">{({ id }) => <EntryPage entryId={id} />}</Route>
          <Route path="/judge/:token/:entryId?">{(params) => <JudgePage key={params.token} {...params} />}</Route>
          <Route path="/gallery/:competitionId/:entryId?">{(params) => <GalleryPage {...params} />}</Route>
          <Route path="/teach/colleagues" component={ColleaguesPage} />
          <Route path="/teach/administration" component={AdministrationPage} />
          <Route path="/teach/rooms/:id">{({ id }) => <RoomPage key={id} roomId={id} role="teacher" />}</Route>
          <Route>
            <DeadEnd title={t('There is no page here')}>{t('Check the address, or start again.')}</DeadEnd>
          </Route>
        </Switch>
      </Suspense>
      <Route path="/teach/*?" component={Asks} />
    </PageBoundary>
  );
}

export const start = (): void => mount(<App />);
