import { ok, SETTINGS } from '../contest.ts';
import { ANYONE, PUPILS, TEACHERS, type Role, type Rule, type Rules } from './world.ts';

const ONE = '/api/competitions/{competitionId}';
const ENTRY = '/api/entries/{entryId}';
const TO_JUDGE = '/api/judging/{token}/entries/{entryId}';
const EXHIBIT = '/api/galleries/{competitionId}/entries/{entryId}';

const ORGANISER: Role[] = ['organiser'];
const TAKING_PART: Role[] = ['teacher', 'organiser'];

const closed = async ({ contest, judge, otherJudge }) => {
  contest.close();
  // The first visit after the deadline deals the queues.
  for (const { token } of [judge, otherJudge]) await ok(judge.browser, 'GET', `/judging/${token}`);
};
const judged = async (world) => {
  await closed(world);
  await world.judge.score(world.entry, 5);
};
const published = async (world) => {
  await judged(world);
  await ok(world.contest.organiser, 'POST', `${world.contest.base}/publication`, { anyway: true });
};

const judging: Rule = { may: ['judge'], before: closed, params: (world, role) => ({ token: world.tokenOf(role) }) };
const exhibited: Rule = { may: ANYONE, before: published };
const listening = (base: string, rule: Rule): Rules => ({
  [`GET ${base}`]: rule,
  [`POST ${base}/render`]: rule,
  [`GET ${base}/score`]: rule,
  [`GET ${base}/sound`]: rule,
});

export const COMPETITION_RULES: Rules = {
  'GET /api/competitions': { may: TEACHERS },
  'POST /api/competitions': { may: ['teacher'], body: ({ params }) => ({ ...SETTINGS, classId: params.classId }) },
  [`GET ${ONE}`]: { may: TAKING_PART },
  [`POST ${ONE}`]: { may: ORGANISER, body: ({ contest }) => contest.settings },
  [`DELETE ${ONE}`]: { may: ORGANISER },
  [`POST ${ONE}/close`]: { may: ORGANISER },
  [`POST ${ONE}/link`]: { may: ORGANISER },
  'GET /api/competition-links/{token}': { may: TEACHERS, params: ({ contest }) => ({ token: contest.token }) },
  [`POST ${ONE}/classes`]: {
    may: ['teacher'],
    body: ({ params, contest }) => ({ classIds: [params.classId], school: 'Hillside', token: contest.token }),
  },
  [`DELETE ${ONE}/classes/{classId}`]: {
    may: ['teacher'],
    before: ({ db }) => db.deleteFrom('entries').execute(),
  },

  'GET /api/pupil/competitions': { may: PUPILS },
  'POST /api/pupil/competitions/{competitionId}/entries': {
    may: ['author'],
    body: ({ version }) => ({ version: version.id, band: 'young', note: 'Rain' }),
  },
  'POST /api/pupil/entries/{entryId}/withdraw': { may: ['author'] },

  [`GET ${ONE}/entries`]: { may: TAKING_PART },
  [`GET ${ONE}/near-copies`]: { may: ORGANISER },
  ...listening(ENTRY, { may: TAKING_PART }),
  [`POST ${ENTRY}/decision`]: { may: ['teacher'], body: () => ({ state: 'withdrawn', message: 'Sorry' }) },
  [`POST ${ENTRY}/hidden-words`]: { may: ['teacher'], body: () => ({ words: ['Zazou'] }) },
  [`POST ${ENTRY}/gallery`]: { may: ['teacher'], body: () => ({ displayName: 'The others' }) },
  [`POST ${ENTRY}/ruling`]: { may: ORGANISER, body: () => ({ disqualified: true, message: 'Copied' }) },

  [`GET ${ONE}/judges`]: { may: ORGANISER },
  [`POST ${ONE}/judges`]: { may: ORGANISER, body: () => ({ name: 'Guest' }) },
  [`POST ${ONE}/judges/{judgeId}`]: { may: ORGANISER, body: () => ({ name: 'Guest' }) },
  [`POST ${ONE}/judges/{judgeId}/link`]: { may: ORGANISER },
  [`DELETE ${ONE}/judges/{judgeId}`]: { may: ORGANISER },
  'GET /api/judging/{token}': { ...judging, may: ['judge', 'otherJudge'] },
  ...listening(TO_JUDGE, judging),
  [`POST ${TO_JUDGE}/sheet`]: { ...judging, body: () => ({ scores: { sound: 4 }, feedback: 'Good', revision: 2 }) },
  [`POST ${TO_JUDGE}/step-aside`]: judging,

  [`GET ${ONE}/progress`]: { may: ORGANISER, before: judged },
  // Until they are published. After that a teacher sees those of their own classes.
  [`GET ${ONE}/results`]: { may: ORGANISER, before: judged },
  [`GET ${ONE}/results.csv`]: { may: TAKING_PART, before: published },
  [`POST ${ONE}/publication`]: { may: ORGANISER, before: judged, body: () => ({ anyway: true }) },
  [`DELETE ${ONE}/publication`]: { may: ORGANISER, before: published },
  'GET /api/galleries/{competitionId}': exhibited,
  ...listening(EXHIBIT, exhibited),
};
