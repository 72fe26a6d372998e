import { ok } from '../contest.ts';
import { ANYONE, PUPILS, TEACHERS, type Role, type Rules } from './world.ts';

const TASK = {
  title: 'Loops',
  words: 'Make one.',
  starter: 'play 60',
  due: '2030-03-28',
  checks: [{ kind: 'sounds', count: 2 }],
};
const PUPILS_OF_CLASS: Role[] = ['author', 'classmate'];
const WORK = '/api/classes/{classId}/tasks/{taskId}/work/{pupilId}';

const askToken = (world, role) => ({ token: role === 'invited' ? world.ask.token : world.tokenOf(role) });
const colleague = ({ colleagueId }) => ({ teacherId: colleagueId });

export const TERM_RULES: Rules = {
  'POST /api/classes/{classId}': { may: ['teacher'], body: () => ({ name: 'Year 9', archived: true, language: 'ar' }) },
  'POST /api/rooms/{roomId}': { may: ['teacher'], body: () => ({ name: 'Week 2', closed: true }) },
  'POST /api/classes/{classId}/teachers': { may: ['teacher'], body: () => ({ email: 'head@school.example' }) },
  'DELETE /api/classes/{classId}/teachers/{teacherId}': { may: ['teacher'], params: colleague },
  'POST /api/classes/{classId}/main-teacher': { may: ['teacher'], body: colleague },
  'POST /api/classes/{classId}/pupils/{pupilId}': { may: ['teacher'], body: () => ({ name: 'Sam' }) },
  'POST /api/classes/{classId}/pupils/{pupilId}/merge': {
    may: ['teacher'],
    body: ({ classmateId }) => ({ into: classmateId }),
  },

  'POST /api/sign-in/secret': {
    may: ['invited'],
    body: (world, role) => ({ secret: role === 'invited' ? world.secret : role }),
  },
  'POST /api/join/{code}/asks': { may: ANYONE, body: () => ({ name: 'Private pupil' }) },
  'POST /api/asks/{token}': { may: ['invited'], params: askToken, body: () => ({ shared: true }) },
  'DELETE /api/asks/{token}': { may: ['invited'], params: askToken },
  'GET /api/asks': { may: TEACHERS },
  'POST /api/classes/{classId}/asks/{askId}': { may: ['teacher'], body: ({ params }) => ({ pupilId: params.pupilId }) },

  'GET /api/language': { may: ANYONE },
  'POST /api/language': { may: [...PUPILS, ...TEACHERS], body: () => ({ language: 'fr' }) },

  'GET /api/pupil/me': { may: PUPILS },
  'POST /api/pupil/own-space': { may: PUPILS },
  'GET /api/pupil/work': { may: PUPILS },
  'GET /api/pupil/work/{partId}': { may: ['author'] },

  'GET /api/pupil/tasks': { may: PUPILS },
  'POST /api/pupil/ticks': { may: PUPILS, body: () => ({ lessons: ['tune'] }) },
  'GET /api/pupil/tasks/{taskId}': { may: PUPILS_OF_CLASS },
  'POST /api/pupil/tasks/{taskId}/start': { may: PUPILS_OF_CLASS },
  'POST /api/pupil/tasks/{taskId}/seen': {
    may: PUPILS_OF_CLASS,
    body: ({ params }) => ({ comments: [params.commentId] }),
  },
  'POST /api/pupil/tasks/{taskId}/marks': {
    may: PUPILS_OF_CLASS,
    body: ({ params }) => ({ source: 'play 60', roomId: params.roomId, handIn: true }),
  },
  'GET /api/classes/{classId}/tasks': { may: ['teacher'] },
  'POST /api/classes/{classId}/tasks': { may: ['teacher'], body: () => ({ tasks: [TASK] }) },
  'POST /api/classes/{classId}/tasks/{taskId}': { may: ['teacher'], body: () => TASK },
  'DELETE /api/classes/{classId}/tasks/{taskId}': { may: ['teacher'] },
  'POST /api/classes/{classId}/tasks/{taskId}/restore': { may: ['teacher'] },
  'GET /api/classes/{classId}/progress': { may: ['teacher'] },
  'GET /api/classes/{classId}/progress.csv': { may: ['teacher'] },
  'GET /api/classes/{classId}/progress.xlsx': { may: ['teacher'] },
  'GET /api/rooms/{roomId}/progress': { may: ['teacher'] },
  'GET /api/classes/{classId}/tasks/{taskId}/work': { may: ['teacher'] },
  [`GET ${WORK}`]: { may: ['teacher'] },
  [`POST ${WORK}`]: { may: ['teacher'], body: () => ({ state: 'returned' }) },
  [`POST ${WORK}/comments`]: { may: ['teacher'], body: () => ({ text: 'Good.', line: 1 }) },
  [`DELETE ${WORK}/comments/{commentId}`]: { may: ['teacher'] },

  'GET /api/bin': { may: [...PUPILS, ...TEACHERS] },
  'POST /api/pieces/{pieceId}/restore': {
    may: ['author', 'teacher'],
    before: ({ browsers, params }) => ok(browsers.author, 'DELETE', `/pieces/${params.pieceId}?role=pupil`),
  },
  'GET /api/idle-classes': { may: ['administrator'] },
  'POST /api/idle-classes': { may: ['administrator'], body: () => ({ months: 18 }) },
};
