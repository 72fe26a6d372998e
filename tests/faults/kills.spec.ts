import { execFileSync } from 'node:child_process';
import { BLIPS, expect, test } from '../support/classroom.ts';
import { emptyDataFolder, removeFolder } from '../support/data-folder.ts';
import { apiCaller, scriptedPupil } from '../support/scripted-pupil.ts';
import { typeThroughCrashes } from '../support/crashes.ts';
import { startServer } from '../support/serve.ts';

test('kill -9 at 10 random moments, while 30 clients type, loses nothing that was shown as saved @slow', async () => {
  test.setTimeout(20 * 60_000);
  const folder = await emptyDataFolder();
  await typeThroughCrashes(folder, 10, (server) => server.stop('SIGKILL'));
  removeFolder(folder);
});

/** The server's room workers, the oldest first. The last is the spare. */
const workersOf = ({ pid }) =>
  execFileSync('ps', ['-ww', '-o', 'pid=,args=', '--sort', 'start_time', '--ppid', `${pid}`], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes('room-worker'))
    .map((line) => parseInt(line));

for (const [how, signal] of Object.entries({ killed: 'SIGKILL', hung: 'SIGSTOP' })) {
  test(`a ${how} room worker is replaced, its parts resume on the next bar, and another room notices nothing @slow`, async () => {
    const folder = await emptyDataFolder();
    const server = await startServer(['--demo', '--data', folder, '--port', '0']);
    const origin = `http://127.0.0.1:${server.port()}`;
    const teacher = apiCaller(origin);
    await teacher.call('POST', '/sign-in/link', { token: server.path('sign-in').split('/').at(-1) });
    const ana = await scriptedPupil(origin, server.path('join'), 'Ana');
    const next = await teacher.call('POST', `/classes/${ana.welcomes[0].room.classId}/rooms`, { name: 'Next door' });
    const ben = await scriptedPupil(origin, `/join/${next.joinCode}`, 'Ben');
    expect(workersOf(server)).toHaveLength(1);

    const beats = 'live_loop :beats do\n  play 60 + tick % 4\n  sleep 1\nend';
    await ana.run(beats);
    await ben.run(beats);
    await expect.poll(() => Math.min(ana.notes().length, ben.notes().length)).toBeGreaterThan(1);
    const [stricken] = workersOf(server);
    process.kill(stricken, signal);

    const [first] = ana.notes();
    const resumed = () => ana.notes().filter(({ run }) => run !== first.run);
    await expect.poll(() => resumed().length).toBeGreaterThan(1);
    const bars = (resumed()[0].t - first.t) / 4;
    expect(bars).toBeCloseTo(Math.round(bars), 4);
    const silence = ana.events.find(({ kind }) => kind === 'silence');
    // The new worker may take a moment to start, and so miss a bar line that was close.
    expect(resumed()[0].t - silence.t).toBeLessThan(4 + 2);
    expect(workersOf(server)).not.toContain(stricken);

    const times = ben.notes().map(({ t }) => t);
    times.slice(1).forEach((t, index) => expect(t - times[index]).toBeCloseTo(1, 6));
    expect(new Set(ben.events.map(({ kind }) => kind))).toEqual(new Set(['synth', 'cue']));
    const metrics = await (await fetch(`${origin}/metrics`)).text();
    expect(metrics).toContain(`tutti_worker_failures_total{how="${how === 'hung' ? 'hung' : 'ended'}"} 1`);

    for (const pupil of [ana, ben]) pupil.close();
    await server.stop();
    removeFolder(folder);
  });
}

test("when the server's computer has slept, pages say so and the music starts again @slow", async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.run(BLIPS);
  await ana.hears(2);
  const sleepers = [classroom.server.pid, ...workersOf(classroom.server)];
  for (const pid of sleepers) process.kill(pid, 'SIGSTOP');
  try {
    await expect(ana.page.getByText('in time', { exact: true })).toBeHidden({ timeout: 60_000 });
  } finally {
    for (const pid of sleepers.reverse()) process.kill(pid, 'SIGCONT');
  }
  await expect(
    ana.page.getByText('The computer that runs Tutti was asleep. The music has started again.'),
  ).toBeVisible();
  await ana.hears(4);
});
