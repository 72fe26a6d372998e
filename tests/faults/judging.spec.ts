import { FIRST_RUBRIC, PRESETS } from '../../packages/competition/src/settings.ts';
import { field, link, score } from '../support/competition.ts';
import { expect, test } from '../support/district.ts';
import { apiCaller } from '../support/scripted-pupil.ts';

const ENTRIES = ['Ana', 'Ben', 'Chloe'];

const SETTINGS = {
  title: 'Summer sounds',
  theme: 'Weather',
  timeZone: 'UTC',
  opens: '2020-01-01T09:00',
  closes: `${new Date().getFullYear() + 2}-01-01T17:00:00`,
  rules: PRESETS.schools.rules,
  bands: [{ id: 'young', name: '11 to 13' }],
  rubric: FIRST_RUBRIC,
  judgesPerEntry: 1,
};

test('a competition on two servers loses no score or sound when one is killed during judging @slow', async ({
  district,
}) => {
  const [doomed, survivor] = district.servers;
  const organiser = await district.teacher(doomed);
  const later = apiCaller(survivor.origin);
  later.headers.cookie = organiser.headers.cookie;
  const [group] = await organiser.call('GET', '/classes');
  const [room] = group.rooms;
  const { id } = await organiser.call('POST', '/competitions', { ...SETTINGS, classId: group.id });
  const base = `/competitions/${id}`;
  await organiser.call('POST', `${base}/classes`, { classIds: [group.id], school: 'Hillside' });

  const entries = [];
  for (const [index, name] of ENTRIES.entries()) {
    const pupil = await district.scripted(district.servers[index % 2], name);
    const text = `3.times do\n  play ${60 + index}\n  sample :bd_haus\n  sleep 1\nend\n`;
    const piece = { title: `Tune ${index + 1}`, parts: [{ part: pupil.part, text }] };
    const version = await pupil.call('POST', `/rooms/${room.id}/pieces?role=pupil`, piece);
    entries.push(await pupil.call('POST', `/pupil${base}/entries`, { version: version.id, band: 'young' }));
    await organiser.call('POST', `/entries/${entries.at(-1).id}/decision`, { state: 'approved' });
  }
  await organiser.call('POST', `${base}/close`);
  const { token } = await later.call('POST', `${base}/judges`, { name: 'Guest' });

  const judge = await district.visit(`/judge/${token}`);
  for (const index of ENTRIES.keys()) {
    await link(judge, new RegExp(`Tune ${index + 1}`)).click();
    await expect(field(judge, 'Feedback')).toBeVisible();
    // The balancer goes on sending every other request to the dead server, until the judge has scored this entry.
    if (index === 1) await doomed.stop('SIGKILL');
    await score(judge, index + 2, `Feedback ${index + 1}`);
    if (index === 1) doomed.inService = false;
    await expect(judge.page.getByRole('status').first()).toHaveText('All scores saved');
    await link(judge, 'Your queue').click();
  }

  const guest = apiCaller(survivor.origin);
  for (const [index, entry] of entries.entries()) {
    const path = `/judging/${token}/entries/${entry.id}`;
    const value = index + 2;
    expect((await guest.call('GET', path)).sheet).toMatchObject({
      scores: { sound: value, code: value, theme: value },
      feedback: `Feedback ${index + 1}`,
    });
    await expect.poll(async () => (await guest.call('POST', `${path}/render`)).state, { timeout: 90_000 }).toBe('done');
  }
  await later.call('POST', `${base}/publication`, {});
  const { items } = await later.call('GET', `${base}/results`);
  expect(items.map(({ entry, place }) => [entry.title, place])).toEqual([
    ['Tune 3', 1],
    ['Tune 2', 2],
    ['Tune 1', 3],
  ]);
});
