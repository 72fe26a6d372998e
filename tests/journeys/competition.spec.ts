import { audit, expect, test } from '../support/classroom.ts';
import { call, field, link, score, sees } from '../support/competition.ts';
import { press, tabTo, typeIn } from '../support/keyboard.ts';

const RAIN = `# Rain, by Ana Silva
live_loop :ana_rain do
  play scale(:e4, :minor_pentatonic).choose, release: 0.2
  sleep 0.25
end

live_loop :thunder do
  sample :bd_boom # far away
  sleep 2
end
`;
const SUN = 'use_synth :pluck\n[60, 64, 67, 72].each do |note|\n  play note\n  sample :elec_blip\n  sleep 0.5\nend\n';

const pathIn = async (input) => new URL(await input.inputValue()).pathname;

/** From the editor to the receipt, by keyboard alone. */
async function enter(pupil, title, look = async () => {}) {
  await sees(pupil, 'Your piece keeps every rule.');
  await pupil.page.keyboard.press('Escape');
  await press(pupil.button('Save and enter'));
  await typeIn(field(pupil, 'Title'), `${title}\n`);
  await press(field(pupil, '11 to 13'), 'Space');
  await typeIn(field(pupil, /note for the judges/), 'It is about the weather.');
  await look();
  await press(pupil.button('Enter the competition'));
  await expect(pupil.page.getByRole('region', { name: /^Receipt for entry/ })).toContainText(title);
  await look();
  await pupil.page.keyboard.press('Escape');
}

test('a competition, from set-up through two classes and two judges to the gallery', async ({ classroom }) => {
  const organiser = await classroom.visit(classroom.server.path('sign-in'));
  const { page } = organiser;

  await test.step('the organiser sets it up', async () => {
    await link(organiser, 'Competitions').click();
    await link(organiser, 'New competition').click();
    await field(organiser, 'Title').fill('Summer sounds');
    await field(organiser, 'Theme').fill('Weather');
    await field(organiser, 'Who it is for').selectOption('');
    await organiser.button('Sonic Pi schools rules').click();
    await expect(field(organiser, 'Most lines of code')).toHaveValue('200');
    await field(organiser, 'Longest, in seconds').fill('6');
    await field(organiser, 'Fewest different sounds').fill('2');
    await field(organiser, 'Band 1').fill('11 to 13');
    await organiser.button('Add a band').click();
    await page.keyboard.type('14 to 16');
    await audit(page);
    await organiser.button('Make the competition').click();
    await field(organiser, 'Demonstration').check();
    await field(organiser, 'School').fill('Hillside');
    await organiser.button('Take part').click();
    await sees(organiser, 'Pupils of Demonstration find it');
    await organiser.button('Make a link for teachers').click();
    await audit(page);
  });

  const colleague = await classroom.visit('/sign-in');
  const room = await test.step('a teacher at another school follows its link', async () => {
    const account = { name: 'Mr Okafor', email: 'okafor@example.org', password: 'a long password' };
    await call(colleague, '/teachers', { ...account, ...(await call(organiser, '/invitations')) });
    const group = await call(colleague, '/classes', { name: '8B' });
    const made = await call(colleague, `/classes/${group.id}/rooms`, { name: 'Jam' });
    await colleague.page.goto(classroom.url(await pathIn(field(organiser, 'Link for teachers'))));
    await field(colleague, '8B').check();
    await field(colleague, 'School').fill('Riverbank');
    await audit(colleague.page);
    await colleague.button('Take part').click();
    await sees(colleague, 'Pupils of 8B find it');
    return made;
  });

  const ana = await classroom.pupil('Ana');
  await test.step('pupils see the rules as they write, and enter', async () => {
    await ana.page.getByRole('tab', { name: 'Competition' }).click();
    await ana.write('play 60\nsleep 7');
    const rule = (words) => ana.page.getByRole('listitem').filter({ hasText: words });
    await expect(rule('It lasts 7 seconds.').getByRole('img')).toHaveAccessibleName('Fails:');
    await sees(ana, '2 rules still to meet.');
    await audit(ana.page);
    await ana.write(RAIN);
    await expect(rule('faded out').getByRole('img')).toHaveAccessibleName('Passes:');
    await enter(ana, 'Rain', () => audit(ana.page));

    const zoe = await classroom.visit(`/join/${room.joinCode}`);
    await zoe.enterName('Zoë');
    await zoe.page.getByRole('tab', { name: 'Competition' }).click();
    await zoe.write(SUN);
    await enter(zoe, '=1+1');
    await zoe.page.close();
  });

  await test.step('teachers approve, and one agrees to the gallery', async () => {
    await link(colleague, /^Your pupils/).click();
    await expect(link(colleague, /^Entry/)).toHaveText(['Entry 2: =1+1']);
    await audit(colleague.page);
    await colleague.button('Approve entry 2').click();
    await link(organiser, /^Your pupils/).click();
    await link(organiser, 'Entry 1: Rain').click();
    await organiser.button('Approve').click();
    await field(organiser, 'Display name').fill('Cloud Nine');
    await organiser.button('Show it').click();
    await sees(organiser, 'shown as by “Cloud Nine”');
    await audit(page);
    await link(organiser, 'Entries').click();
  });

  const links = [];
  await test.step('entries close, and two judges get links', async () => {
    await link(organiser, 'Overview').click();
    await organiser.button('Close entries now').click();
    await organiser.button('Close entries').click();
    await sees(organiser, 'Being judged');
    await link(organiser, 'Judges').click();
    for (const name of ['Guest', 'Mr Okafor']) {
      await organiser.button('Add a judge').click();
      await field(organiser, 'Name').fill(name);
      if (name === 'Mr Okafor') await field(organiser, 'Mr Okafor, Riverbank').check();
      await organiser.button('Make their link').click();
      links.push(await pathIn(field(organiser, `Link for ${name}`)));
    }
    await sees(organiser, '1 entry has fewer than 2 judges');
    await audit(page);
  });

  await test.step('they judge without names, and lose no score to the network', async () => {
    const guest = await classroom.visit(links[0]);
    await expect(link(guest, /^Entry/)).toHaveCount(2);
    await audit(guest.page);
    await link(guest, 'Entry 1: Rain').click();
    await press(guest.button('Play'));
    await guest.page.waitForFunction(() => document.querySelector('.lit')?.textContent.includes('play scale'));
    await expect(guest.page.locator('main')).not.toContainText(/\bAna\b|ana_|Silva|Hillside|Demonstration/);
    await guest.button('Pause').click();
    await guest.page.context().setOffline(true);
    await score(guest, 9, 'I could hear the drops.');
    await expect(guest.page.getByRole('status')).toHaveText(/^Not saved yet/);
    await guest.page.context().setOffline(false);
    await expect(guest.page.getByRole('status')).toHaveText('All scores saved');
    await audit(guest.page);
    await link(guest, 'Next entry').click();
    await sees(guest, 'Entry 2: =1+1');
    await score(guest, 6, 'Bright.');
    await link(guest, 'Back to your queue').click();
    await sees(guest, 'You have scored every entry.');

    await colleague.page.goto(classroom.url(links[1]));
    await expect(link(colleague, /^Entry/)).toHaveText(['Entry 1: Rain']);
    await link(colleague, 'Start judging').click();
    await score(colleague, 8, 'Tidy loops.');
    await expect(colleague.page.getByRole('status')).toHaveText('All scores saved');
  });

  await test.step('the results are published', async () => {
    await link(organiser, 'Results').click();
    await expect(page.getByRole('row')).toHaveText([/Place/, /^1Entry 1: Rain.*85\.00/, /^2Entry 2: =1\+1.*60\.00/]);
    await organiser.button('Publish the results').click();
    await organiser.button('Publish').click();
    await sees(organiser, 'The results are published.');
    await audit(page);
    const csv = await organiser.downloaded(() => link(organiser, 'Download for Excel').click());
    expect(csv.toString()).toContain(`11 to 13,2,,2,"'=1+1",Zoë,8B,Riverbank,60,`);
  });

  await test.step('the pupil has her feedback and certificate, and anyone the gallery', async () => {
    for (const name of ['Help', 'Competition']) await ana.page.getByRole('tab', { name }).click();
    await tabTo(link(ana, 'Feedback and certificate'));
    await ana.page.goto(classroom.url(await link(ana, 'Feedback and certificate').getAttribute('href')));
    await sees(ana, 'I could hear the drops.');
    await expect(ana.page.getByRole('article')).toContainText(/Ana.*Rain.*1st place · 11 to 13.*Hillside/);
    await audit(ana.page);
    expect((await ana.page.pdf({ preferCSSPageSize: true })).toString('latin1')).toContain('/Count 1\n');

    const visitor = await classroom.visit(await pathIn(field(organiser, 'Link to the gallery')));
    await expect(visitor.page.getByRole('listitem')).toHaveText([/Rain.*By Cloud Nine.*1st place/]);
    await audit(visitor.page);
    await expect(visitor.page.locator('.exhibit-cover path[stroke]').first()).toBeAttached();
    await visitor.button('Play Rain').click();
    await visitor.page.waitForFunction(() => document.querySelector('audio').currentTime > 0);
    await link(visitor, /^Rain/).click();
    await visitor.button('Play').click();
    await visitor.page.waitForFunction(() => document.querySelector('audio').currentTime > 0);
    await expect(visitor.page.locator('main')).not.toContainText(/\bAna\b|Hillside|about the weather/);
    await audit(visitor.page);
  });
});
