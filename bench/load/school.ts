import type { RoomSummary } from '@tutti/protocol/schemas';
import { emptyDataFolder, removeFolder } from '../../tests/support/data-folder.ts';
import { startServer, type RunningServer } from '../../tests/support/serve.ts';

export interface Member {
  room: string;
  cookie: string;
}

export interface OpenRoom {
  classId: string;
  /** Has a new pupil join. */
  join(name: string): Promise<Member>;
}

export interface Rooms {
  /** Such as `127.0.0.1:3000`. */
  host: string;
  /** The teacher's. */
  cookie: string;
  /** Makes a class and a room. */
  openRoom(): Promise<OpenRoom>;
  /** Makes a class and a room, and has this many pupils join it. */
  newRoom(pupils: number): Promise<Member[]>;
}

export interface School extends Rooms {
  server: RunningServer;
  /** The sum of a metric's series. */
  metric(name: string): Promise<number>;
  close(): Promise<void>;
}

/** Signs in to a server with a teacher's link. */
export async function roomsAt(host: string, token?: string): Promise<Rooms> {
  async function post<Answer>(path: string, body: object, cookie = ''): Promise<Answer & { cookie: string }> {
    const headers = { 'content-type': 'application/json', cookie };
    const response = await fetch(`http://${host}/api${path}`, { method: 'POST', headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return { ...((await response.json()) as Answer), cookie: response.headers.getSetCookie()[0]?.split(';')[0] ?? '' };
  }
  const teacher = await post('/sign-in/link', { token });
  async function openRoom(): Promise<OpenRoom> {
    const group = await post<{ id: string }>('/classes', { name: 'Class' }, teacher.cookie);
    const room = await post<RoomSummary>(`/classes/${group.id}/rooms`, { name: 'Jam' }, teacher.cookie);
    return {
      classId: group.id,
      join: async (name) => ({ room: room.id, cookie: (await post(`/join/${room.joinCode}`, { name })).cookie }),
    };
  }
  return {
    host,
    cookie: teacher.cookie,
    openRoom,
    async newRoom(pupils) {
      const room = await openRoom();
      const members: Member[] = [];
      for (let seat = 1; seat <= pupils; seat++) members.push(await room.join(`Pupil ${seat}`));
      return members;
    },
  };
}

/** The built server, started as a school would, with its embedded database. */
export async function openSchool(settings: NodeJS.ProcessEnv = {}): Promise<School> {
  const folder = await emptyDataFolder();
  const server = await startServer(['--demo', '--port', '0', '--data', folder], settings, []);
  const host = `127.0.0.1:${server.port()}`;
  const rooms = await roomsAt(host, server.path('sign-in')?.split('/').at(-1));

  return {
    ...rooms,
    server,
    async metric(name) {
      const lines = (await (await fetch(`http://${host}/metrics`)).text()).split('\n');
      return lines
        .filter((line) => line.startsWith(name))
        .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
    },
    async close() {
      await server.stop();
      removeFolder(folder);
    },
  };
}
