import { ACCOUNT, ANYONE, CLASS, TEACHERS, TONES, type Rules } from './world.ts';

const link = (name) => (world, role) => ({ token: role === 'invited' ? world.links[name] : world.tokenOf(role) });
const withLink = (name, body) => (world, role) => ({ ...body, ...link(name)(world, role) });
const sample = ({ params }) => ({ id: params.sampleId });
const jam = ({ params }) => ({ id: params.jamId });
const titled = () => ({ title: 'Another' });

export const SCHOOL_RULES: Rules = {
  'GET /healthz': { may: ANYONE },
  'GET /readyz': { may: ANYONE },
  // Only the machine itself, or whoever has the token. No role of the school's.
  'GET /metrics': { may: [] },
  'GET /api/openapi.json': { may: ANYONE },

  'GET /api/me': { may: TEACHERS },
  'GET /api/links/{token}': { may: ['invited'], params: link('invitation') },
  'POST /api/teachers': { may: ['invited'], body: withLink('invitation', { ...ACCOUNT, email: 'new@school.example' }) },
  'POST /api/password': { may: ['invited'], body: withLink('password', { password: 'another horse' }) },
  'POST /api/sign-in/link': { may: ['invited'], body: withLink('signIn', {}) },
  'POST /api/sign-in': {
    may: ['administrator'],
    body: (_, role) => (role === 'administrator' ? ACCOUNT : { ...ACCOUNT, password: role }),
  },
  'POST /api/sign-out': { may: ANYONE, body: (world, role) => ({ role: world.browsers[role].role }) },
  'GET /api/teachers': { may: TEACHERS },
  'POST /api/invitations': { may: TEACHERS },
  'POST /api/teachers/{teacherId}/password-link': { may: ['administrator'] },
  'GET /api/addresses': { may: TEACHERS },
  'GET /api/home-site': { may: ANYONE },

  'GET /api/school-sign-in': { may: ANYONE },
  'POST /api/school-sign-in/begin': { may: ANYONE, body: ({ params }) => ({ role: 'pupil', code: params.code }) },
  // Only a browser that has just come back from the provider, whatever its role.
  'POST /api/school-sign-in/finish': { may: [], body: () => ({ query: '?code=1&state=1' }) },
  'POST /api/school-sign-in/link/teacher': { may: [], body: () => ACCOUNT },
  'POST /api/school-sign-in/link/pupil': { may: [] },

  'GET /api/administration': { may: ['administrator'] },
  'GET /api/administration/backup': { may: ['administrator'] },
  'POST /api/administration/restore': { may: ['administrator'], body: () => ({ backup: 'newest' }) },
  'POST /api/administration/restore/file': { may: ['administrator'], body: () => TONES },
  'DELETE /api/administration/set-aside': { may: ['administrator'] },
  'POST /api/administration/stop': { may: ['administrator'] },
  'GET /api/this-computer': { may: ANYONE },
  // Only the machine itself.
  'POST /api/this-computer/new-password': { may: [] },

  'GET /api/classes': { may: TEACHERS },
  'POST /api/classes': { may: TEACHERS, body: () => ({ name: 'Year 9' }) },
  'GET /api/classes/{classId}': { may: ['teacher'] },
  'DELETE /api/classes/{classId}': { may: ['teacher'] },
  'GET /api/classes/{classId}/export': { may: ['teacher'] },
  'POST /api/classes/{classId}/rooms': { may: ['teacher'], body: () => ({ name: 'Jam 2' }) },
  'POST /api/classes/{classId}/pupils': { may: ['teacher'], body: () => ({ names: ['Sam'] }) },
  'POST /api/classes/{classId}/secrets': { may: ['teacher'], body: ({ params }) => ({ pupils: [params.pupilId] }) },
  'DELETE /api/classes/{classId}/pupils/{pupilId}': { may: ['teacher'] },
  // The code is the key.
  'GET /api/join/{code}': { may: ANYONE, namesClass: true },
  'POST /api/join/{code}': { may: ANYONE, body: () => ({ name: 'Sam' }) },

  'GET /api/parts/{partId}/runs': { may: ['author', 'teacher'] },
  'GET /api/parts/{partId}/runs/{runId}': { may: ['author', 'teacher'] },
  'POST /api/rooms/{roomId}/samples': { may: CLASS, query: { file: 'new.wav' }, body: () => TONES },
  'DELETE /api/rooms/{roomId}/samples/{id}': { may: ['author', 'teacher'], params: sample },
  'GET /api/classes/{classId}/recording': { may: CLASS },
  'POST /api/classes/{classId}/recording': { may: ['teacher'], body: () => ({ allowed: false }) },
  'GET /api/samples/{id}': { may: CLASS, params: sample },
  'GET /api/rooms/{roomId}/jams': { may: ['teacher'] },
  'GET /api/rooms/{roomId}/jams/{id}': { may: ['teacher'], params: jam },
  'DELETE /api/rooms/{roomId}/jams/{id}': { may: ['teacher'], params: jam },

  'POST /api/rooms/{roomId}/pieces': {
    may: ['author', 'teacher'],
    body: ({ params }) => ({ ...titled(), piece: params.pieceId, parts: [{ part: params.partId, text: 'play 60' }] }),
  },
  'GET /api/classes/{classId}/pieces': { may: CLASS },
  'GET /api/pieces/{pieceId}': { may: CLASS },
  'POST /api/pieces/{pieceId}/title': { may: ['author', 'teacher'], body: titled },
  'DELETE /api/pieces/{pieceId}': { may: ['author', 'teacher'] },
  'GET /api/versions/{versionId}': { may: CLASS },
  'POST /api/versions/{versionId}/remix': { may: CLASS, body: titled },
  'POST /api/versions/{versionId}/render': { may: CLASS },
  'GET /api/versions/{versionId}/score': { may: CLASS },
  'GET /api/versions/{versionId}/sound': { may: CLASS },
  'GET /api/versions/{versionId}/program': { may: CLASS },
  'GET /api/versions/{versionId}/midi': { may: CLASS },
  'GET /api/versions/{versionId}/samples/{sampleId}': { may: CLASS },
};

/** It wakes the room, which then writes by itself, so it is called last. */
export const TEXT_ROUTE = 'GET /api/text/{partId}';
export const SOCKET_RULES: Rules = { [TEXT_ROUTE]: { may: CLASS } };
